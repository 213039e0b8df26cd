// expect: violation java.lang.AssertionError line 16
// input: x = 77

import org.sosy_lab.sv_benchmarks.Verifier;

/** Endless loops, with and without input, do not hide a failure on another path. */
public class BugBesideEndlessLoop {
  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    if (x <= 0) {
      for (long spins = 0; ; spins++) {}
    }
    while (x > 100) {
      if (Verifier.nondetBoolean()) x |= 1;
    }
    assert x != 77;
  }
}
