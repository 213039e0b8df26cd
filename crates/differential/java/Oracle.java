import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles and runs batches of programs. One JVM serves them all, because a cold compiler is slow.
 *
 * <p>Its argument is the folder of the shared sources. Each line of input is a folder and the names
 * of the programs in it, separated by tabs. It leaves their classes in that folder, with a class
 * Expected whose methods hold the results, and answers with a line.
 */
public final class Oracle {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager FILES =
      COMPILER.getStandardFileManager(null, null, null);

  public static void main(String[] arguments) throws Exception {
    Path shared = Path.of(arguments[0]);
    compile(shared, shared, List.of("Trial", "Kinds", "Verifier"));
    ClassLoader loader = new URLClassLoader(new URL[] {shared.toUri().toURL()});
    var chosen = loader.loadClass("Trial").getField("chosen");
    LongSupplier bits = () -> {
      try {
        return chosen.getLong(null);
      } catch (IllegalAccessException cause) {
        throw new IllegalStateException(cause);
      }
    };
    loader.loadClass("org.sosy_lab.sv_benchmarks.Verifier").getField("bits").set(null, bits);

    var requests = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String request; (request = requests.readLine()) != null; ) {
      List<String> words = List.of(request.split("\t"));
      Path folder = Path.of(words.get(0));
      List<String> programs = words.subList(1, words.size());
      compile(shared, folder, programs);
      var expected = new StringBuilder("public final class Expected {\n");
      for (String program : programs) {
        expected.append("  public static void " + program + "() {\n");
        expected.append("    Trial.compare(" + program + ".run()");
        for (int trial = 0; trial < 4; trial++) {
          chosen.setLong(null, trial);
          expected.append(", ").append(run(folder, program, loader));
        }
        expected.append(");\n  }\n");
      }
      Files.writeString(folder.resolve("Expected.java"), expected.append("}\n"));
      compile(shared, folder, List.of("Expected"));
      System.out.println("done");
    }
  }

  /** A loader of its own gives each trial uninitialized classes. */
  private static Object run(Path folder, String program, ClassLoader shared) throws Exception {
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, shared)) {
      Method entry = loader.loadClass(program).getMethod("run");
      return entry.invoke(null);
    }
  }

  private static void compile(Path shared, Path folder, List<String> names) throws IOException {
    List<Path> sources = new ArrayList<>();
    names.forEach(name -> sources.add(folder.resolve(name + ".java")));
    String classPath = shared + java.io.File.pathSeparator + folder;
    var options = List.of("-proc:none", "-nowarn", "-Xlint:none", "-Xprefer:newer", "-g",
        "-cp", classPath, "-d", folder.toString());
    var units = FILES.getJavaFileObjectsFromPaths(sources);
    if (!COMPILER.getTask(null, FILES, null, options, null, units).call()) {
      throw new IOException("the programs in " + folder + " do not compile");
    }
  }
}
