// expect: violation java.lang.AssertionError line 11
// by: exploration

import org.sosy_lab.sv_benchmarks.Verifier;

/** An assumption in one arm says nothing of the other. */
public class AssumeInArmBug {
  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    if (Verifier.nondetBoolean()) Verifier.assume(x < 5);
    assert x < 5;
  }
}
