// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Java's stack depth does not use up the verifier's own stack. */
public class DeepRecursion {
  static int depth(int n, int x) {
    return n == 0 ? x : depth(n - 1, x) + 1;
  }

  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    assert depth(300_000, x) - x == 300_000;
  }
}
