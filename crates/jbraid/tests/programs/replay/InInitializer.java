// expect: violation java.lang.AssertionError line 9
// merge: auto

import org.sosy_lab.sv_benchmarks.Verifier;

/** An Error leaves a static initializer unwrapped. */
public class InInitializer {
  static {
    assert Verifier.nondetInt() != 7;
  }

  public static void main(String[] args) {}
}
