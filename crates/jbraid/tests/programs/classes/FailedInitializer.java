// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** The first use of a class whose initializer throws gets one error, and later uses another. */
public class FailedInitializer {
  static int divisor;

  static class Fragile {
    static int value = 1 / divisor;
  }

  static int use() {
    try {
      return Fragile.value * 0;
    } catch (ExceptionInInitializerError e) {
      return e.getCause() instanceof ArithmeticException ? 1 : -1;
    } catch (NoClassDefFoundError e) {
      return 2;
    }
  }

  public static void main(String[] args) {
    divisor = Verifier.nondetInt();
    int first = use(), second = use();
    assert divisor == 0 ? first == 1 && second == 2 : first == 0 && second == 0;
  }
}
