// expect: violation java.lang.AssertionError line 11
// holds: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** Floats are not reals: adding one can change nothing. */
public class FloatAbsorbs {
  public static void main(String[] args) {
    float f = Verifier.nondetFloat();
    Verifier.assume(f > 0 && f < 1e9f);
    assert f + 1 > f;
  }
}
