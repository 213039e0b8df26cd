import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Answers each line of input with a line. Its argument is the folder of its own sources.
 *
 * <p>The words of a line are separated by tabs. They are `compile` and a folder of sources, or the
 * name of a class here and what its method `answer` takes.
 */
public final class Server {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);

  public static void main(String[] arguments) throws Exception {
    Path own = Path.of(arguments[0]);
    compile(own, own);
    ClassLoader loader = new URLClassLoader(new URL[] {own.toUri().toURL()});
    PrintStream answers = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    var requests = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String request; (request = requests.readLine()) != null; ) {
      List<String> words = List.of(request.split("\t"));
      if (words.get(0).equals("compile")) {
        compile(Path.of(words.get(1)), own);
        answers.println("done");
      } else {
        var answer = loader.loadClass(words.get(0)).getMethod("answer", List.class);
        answers.println(answer.invoke(null, words.subList(1, words.size())));
      }
    }
  }

  private static void compile(Path folder, Path classPath) throws IOException {
    var options = List.of("-proc:none", "-nowarn", "-Xlint:none", "-g", "-parameters",
        "-XDstringConcat=inline", "-cp", classPath.toString(), "-d", folder.toString());
    try (var sources = Files.list(folder)) {
      var units = FILES.getJavaFileObjectsFromPaths(sources.toList());
      if (!COMPILER.getTask(null, FILES, null, options, null, units).call()) {
        throw new IOException("the programs in " + folder + " do not compile");
      }
    }
  }
}
