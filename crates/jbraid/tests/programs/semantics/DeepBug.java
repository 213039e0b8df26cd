// expect: violation java.lang.AssertionError line 10
// holds: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** The failure needs 500 input-dependent iterations; a depth limit must not yield "safe". */
public class DeepBug {
  public static void main(String[] args) {
    int limit = Verifier.nondetInt();
    for (int i = 0; i < limit; i++) assert i != 500;
  }
}
