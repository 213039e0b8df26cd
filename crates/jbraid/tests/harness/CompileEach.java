import java.io.File;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Takes pairs of a source file and a class folder. A folder appears only once it is complete. */
public class CompileEach {
  public static void main(String[] args) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    for (int i = 0; i < args.length; i += 2) {
      String draft = "classes" + i;
      String[] options = {
        "-g", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-cp", "api", "-d", draft, args[i]
      };
      if (javac.run(null, null, null, options) == 0) new File(draft).renameTo(new File(args[i + 1]));
    }
  }
}
