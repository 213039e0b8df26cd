// expect: violation java.lang.AssertionError line 14
// holds: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** An input is drawn on one arm only; the reported inputs must follow the failing path. */
public class InputInBranch {
  public static void main(String[] args) {
    int total = 0;
    for (int i = 0; i < 3; i++) {
      if (Verifier.nondetBoolean()) total += (Verifier.nondetByte() & 1) << i;
      else total += 8 << i;
    }
    assert total != 21;
  }
}
