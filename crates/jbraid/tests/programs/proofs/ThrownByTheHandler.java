// expect: violation java.lang.IllegalStateException line 13
// property: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** A late failure is caught, and an override that the handler calls throws another. */
public class ThrownByTheHandler {
  void report() {}

  public static void main(String[] args) {
    ThrownByTheHandler reporter = new ThrownByTheHandler() {
      void report() {
        throw new IllegalStateException();
      }
    };
    try {
      for (int left = 400; Verifier.nondetBoolean(); ) left -= 1 + 0 / left;
    } catch (RuntimeException e) {
      reporter.report();
    }
  }
}
