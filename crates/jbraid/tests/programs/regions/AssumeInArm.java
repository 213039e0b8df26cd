// expect: safe
// by: exploration

import org.sosy_lab.sv_benchmarks.Verifier;

/** An assumption in one arm removes executions of that arm alone. */
public class AssumeInArm {
  public static void main(String[] args) {
    int x = Verifier.nondetInt(), y = 1;
    if (x > 0) {
      Verifier.assume(x < 5);
      y = x;
    }
    assert y >= 1 && y < 5;
  }
}
