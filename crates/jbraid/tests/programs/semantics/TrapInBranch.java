// expect: violation java.lang.ArithmeticException line 11
// input: x = 4242
// holds: valid-assert

import org.sosy_lab.sv_benchmarks.Verifier;

/** One arm divides by zero for one input; merging must not lose it. */
public class TrapInBranch {
  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    int y = x > 1000 ? 7 / (x - 4242) : 0;
    assert y <= 7;
  }
}
