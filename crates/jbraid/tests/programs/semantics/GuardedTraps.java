// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A division, a load and a dereference that only their guards make safe. */
public class GuardedTraps {
  public static void main(String[] args) {
    int divisor = Verifier.nondetInt(), index = Verifier.nondetInt();
    int[] table = divisor > 5 ? new int[] {1, 2, 3} : null;
    int sum = 0;
    if (divisor != 0) sum += 100 / divisor;
    if (table != null && index >= 0 && index < table.length) sum += table[index];
    assert sum <= 100;
  }
}
