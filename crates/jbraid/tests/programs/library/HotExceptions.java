// expect: unknown not-reproduced
// entry: HotExceptions.check
// merge: auto
/** Compiled code throws one shared exception, which a short replay never sees. */
public class HotExceptions {
  static void check(int divisor) {
    assert failure(divisor) == null || failure(divisor) != failure(divisor);
  }

  static ArithmeticException failure(int divisor) {
    try {
      divisor = 1 / divisor;
      return null;
    } catch (ArithmeticException raised) {
      return raised;
    }
  }
}
