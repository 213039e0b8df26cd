// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** 2^100 paths; two counters never exceed the number of steps. */
public class CountBounded {
  public static void main(String[] args) {
    int low = 0, high = 0;
    for (int i = 0; i < 100; i++) {
      int reading = Verifier.nondetInt();
      if (reading < -10) low++;
      else if (reading > 10) high++;
    }
    assert low + high <= 100;
  }
}
