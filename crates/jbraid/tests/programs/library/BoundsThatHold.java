// expect: safe
// entry: BoundsThatHold.check
// merge: auto
/** What the summaries of the library still prove. */
public class BoundsThatHold {
  static void check(String text, int divisor) {
    if (text == null || text.length() > 100_000) return;
    assert text.split("[,;]", -1).length <= text.length() + 1;
    assert text.split("x?", -1).length <= text.length() + 2;
    assert Thread.currentThread().getId() >= 1;
    try {
      divisor = 1 / divisor;
    } catch (ArithmeticException raised) {
      raised.printStackTrace();
      assert raised.getCause() == null;
      assert raised.getMessage() == null || raised.getMessage().equals("/ by zero");
    }
  }
}
