// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** A counted loop sits inside the branch. */
public class LoopInBranch {
  public static void main(String[] args) {
    int[] totals = new int[4];
    for (int i = 0; i < 24; i++) {
      if (Verifier.nondetBoolean()) {
        for (int j = 0; j < totals.length; j++) totals[j] += j;
      }
    }
    assert totals[0] == 0 && totals[1] <= totals[3] && totals[3] <= 72;
  }
}
