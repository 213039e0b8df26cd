// expect: violation java.lang.AssertionError line 16

import org.sosy_lab.sv_benchmarks.Verifier;

/** A call's summary must not hide a write that only a deep call makes. */
public class RecursiveWrite {
  static boolean isTouched;

  static int descend(int n, int depth) {
    if (depth == 90) isTouched = true;
    return n <= 0 ? 0 : descend(n - 1, depth + 1);
  }

  public static void main(String[] args) {
    descend(Verifier.nondetInt(), 0);
    assert !isTouched;
  }
}
