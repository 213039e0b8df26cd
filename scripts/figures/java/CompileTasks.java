import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Each line of the given file has a class folder and its sources, with tabs between them. */
public final class CompileTasks {
  private CompileTasks() {}

  public static void main(String[] args) throws IOException {
    for (String task : Files.readAllLines(Path.of(args[0]))) {
      ByteArrayOutputStream errors = new ByteArrayOutputStream();
      // Some tasks use names that later releases reserve.
      if (!compiles("", task, errors) && !compiles("--release\t8\t", task, errors)) {
        System.err.print(errors);
        System.exit(1);
      }
    }
  }

  private static boolean compiles(String release, String task, ByteArrayOutputStream errors) {
    Stream<String> common = Stream.of("-g", "-nowarn", "-proc:none", "-encoding", "UTF-8");
    Stream<String> own = Stream.of((release + "-d\t" + task).split("\t"));
    String[] words = Stream.concat(common, own).toArray(String[]::new);
    return ToolProvider.getSystemJavaCompiler().run(null, null, errors, words) == 0;
  }
}
