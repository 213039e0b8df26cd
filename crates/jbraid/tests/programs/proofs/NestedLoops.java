// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** The inner loop's indices stay within a length that is an input. */
public class NestedLoops {
  public static void main(String[] args) {
    int length = Verifier.nondetInt();
    Verifier.assume(length >= 0);
    int[] cells = new int[length];
    for (int i = 0; i < length; i++) {
      for (int j = i; j > 0; j--) cells[j] += cells[j - 1];
    }
  }
}
