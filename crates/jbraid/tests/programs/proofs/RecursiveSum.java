// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** A summary of the result is checked by induction over the depth of calls. */
public class RecursiveSum {
  static int add(int m, int n) {
    return n == 0 ? m : add(m + 1, n - 1);
  }

  public static void main(String[] args) {
    int m = Verifier.nondetInt(), n = Verifier.nondetInt();
    Verifier.assume(n >= 0);
    assert add(m, n) == m + n;
  }
}
