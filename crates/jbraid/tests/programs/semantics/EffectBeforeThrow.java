// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A write before a throw stays; the write after it never happens. */
public class EffectBeforeThrow {
  static int stage;

  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    try {
      if (x > 0) {
        stage = 1;
        stage = 2 + 0 / (x - 9);
      }
    } catch (ArithmeticException e) {
      assert stage == 1 && x == 9;
      return;
    }
    assert stage == (x > 0 ? 2 : 0);
  }
}
