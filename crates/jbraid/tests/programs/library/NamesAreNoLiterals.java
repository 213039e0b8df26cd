// expect: violation java.lang.AssertionError line 9
// entry: NamesAreNoLiterals.check
// merge: auto
/** A JVM makes these names without interning them. */
public class NamesAreNoLiterals {
  static final class Part {}

  static void check() {
    assert Thread.currentThread().getName() == "main" || Part.class.getSimpleName() == "Part";
  }
}
