// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** Loads and stores at a symbolic index under a guard. */
public class Histogram {
  public static void main(String[] args) {
    int[] bins = new int[8];
    int kept = 0;
    for (int i = 0; i < 16; i++) {
      int sample = Verifier.nondetInt();
      if (sample >= 0 && sample < 64) {
        bins[sample >> 3]++;
        kept++;
      }
    }
    int probe = Verifier.nondetInt();
    if (probe >= 0 && probe < bins.length) assert bins[probe] <= kept;
  }
}
