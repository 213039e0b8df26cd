// expect: violation java.lang.AssertionError line 14
// entry: MissingMessage.check
// merge: auto
import java.util.function.Predicate;

/** A null pointer that is met in a method reference has no message. */
public class MissingMessage {
  static void check(boolean isAbsent) {
    Predicate<String> isEmpty = String::isEmpty;
    try {
      isEmpty.test(isAbsent ? null : "");
    } catch (NullPointerException raised) {
      String message = raised.getMessage();
      assert message != null;
    }
  }
}
