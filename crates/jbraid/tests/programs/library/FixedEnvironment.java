// expect: violation java.lang.UnsupportedOperationException line 9
// entry: FixedEnvironment.check
// merge: auto
import java.util.HashMap;

/** The environment refuses even a change that would change nothing. */
public class FixedEnvironment {
  static void check() {
    System.getenv().putAll(new HashMap<>());
  }
}
