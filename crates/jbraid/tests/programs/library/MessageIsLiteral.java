// expect: violation java.lang.AssertionError line 10
// entry: MessageIsLiteral.check
// merge: auto
/** The JDK words this message with a literal. */
public class MessageIsLiteral {
  static void check() throws InterruptedException {
    try {
      Thread.sleep(0, -1);
    } catch (IllegalArgumentException raised) {
      assert raised.getMessage() != "nanosecond timeout value out of range";
    }
  }
}
