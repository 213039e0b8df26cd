// expect: unknown timeout
// timeout: 2
// merge: auto

import org.sosy_lab.sv_benchmarks.Verifier;

/** The counter is positive in unbounded arithmetic, and wraps around in Java's. */
public class WrappingCounter {
  public static void main(String[] args) {
    long counter = 1;
    while (Verifier.nondetBoolean()) counter++;
    assert counter > 0;
  }
}
