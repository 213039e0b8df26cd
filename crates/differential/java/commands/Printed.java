import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles and runs the calls that a violation prints. */
public final class Printed {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);

  /** Takes a seed, a class folder, the exception's class and the lines. Gives the runs made, and any failure. */
  public static String answer(List<String> words) throws Exception {
    String seed = words.get(0), root = words.get(1), calls = String.join("\n", words.subList(3, words.size()));
    Path source = Path.of(root, "Finding.java");
    String head = "package p" + seed + "; public class Finding { public static void run() throws Throwable {\n";
    Files.writeString(source, head + calls + "\n} }");
    var errors = new StringWriter();
    var options = List.of("-proc:none", "-nowarn", "-Xlint:none", "-cp", root, "-d", root);
    if (!COMPILER.getTask(errors, FILES, null, options, null, FILES.getJavaFileObjects(source)).call()) {
      return "0\tthe printed calls do not compile: " + errors.toString().replaceAll("\\s+", " ");
    }
    String thrown = "nothing";
    try {
      Program.read(root, Long.parseLong(seed)).named("Finding").getMethod("run").invoke(null);
    } catch (InvocationTargetException failure) {
      thrown = failure.getCause().getClass().getName();
    }
    return thrown.equals(words.get(2)) ? "1" : "1\tthe printed calls throw " + thrown + ": " + calls.replace('\n', ' ');
  }
}
