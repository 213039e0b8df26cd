// expect: violation java.lang.AssertionError line 10

import org.sosy_lab.sv_benchmarks.Verifier;

/** The remainder has the sign of the dividend. */
public class FloatRemainder {
  public static void main(String[] args) {
    float f = Verifier.nondetFloat();
    Verifier.assume(f > -100 && f < -10);
    assert f % 4 != -1.5f;
  }
}
