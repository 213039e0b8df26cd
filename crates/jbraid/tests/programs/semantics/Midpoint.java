// expect: violation java.lang.AssertionError line 11
// holds: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** The textbook midpoint overflows. */
public class Midpoint {
  public static void main(String[] args) {
    int low = Verifier.nondetInt(), high = Verifier.nondetInt();
    Verifier.assume(0 <= low && low <= high);
    assert (low + high) / 2 >= low;
  }
}
