// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** A recursive count returns its argument, at any depth. */
public class RecursiveCount {
  static int count(int n) {
    return n == 0 ? 0 : count(n - 1) + 1;
  }

  public static void main(String[] args) {
    int n = Verifier.nondetInt();
    Verifier.assume(n >= 0);
    assert count(n) == n;
  }
}
