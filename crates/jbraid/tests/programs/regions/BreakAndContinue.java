// expect: safe
// by: exploration
// merge: auto always
// paths: <= 2

import org.sosy_lab.sv_benchmarks.Verifier;

/** The exits of an inner loop merge, whichever way they leave it. */
public class BreakAndContinue {
  public static void main(String[] args) {
    int skipped = 0, found = 0;
    rows:
    for (int row = 0; row < 12; row++) {
      for (int column = 0; column < 3; column++) {
        int cell = Verifier.nondetInt();
        if (cell < 0) {
          skipped++;
          continue rows;
        }
        if (cell == 0) break;
      }
      found++;
    }
    assert skipped + found == 12;
  }
}
