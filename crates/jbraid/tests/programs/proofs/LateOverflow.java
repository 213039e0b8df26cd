// expect: violation java.lang.AssertionError

import org.sosy_lab.sv_benchmarks.Verifier;

/** The claim holds for 2,147 iterations and then fails; no invariant proves it. */
public class LateOverflow {
  public static void main(String[] args) {
    int total = 0;
    while (Verifier.nondetBoolean()) {
      total += 1000000;
      assert total > 0;
    }
  }
}
