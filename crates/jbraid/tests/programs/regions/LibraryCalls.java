// expect: safe
// by: exploration
// merge: auto always
// paths: <= 2

import org.sosy_lab.sv_benchmarks.Verifier;

import java.util.ArrayList;

/** Lists, boxes and array copies run inside a region. */
public class LibraryCalls {
  public static void main(String[] args) {
    ArrayList<Integer> weights = new ArrayList<>();
    weights.add(1);
    weights.add(Integer.valueOf(3));
    int[] ones = {1, 1}, last = new int[2];
    int total = 0;
    for (int i = 0; i < 40; i++) {
      if (Verifier.nondetBoolean()) {
        total += weights.get(i % 2);
        System.arraycopy(ones, 0, last, i % 2, 1);
      }
    }
    assert total <= 80 && last[0] + last[1] <= 2;
  }
}
