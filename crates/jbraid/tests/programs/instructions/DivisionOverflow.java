// expect: violation java.lang.AssertionError line 10
// input: x = Long.MIN_VALUE

import org.sosy_lab.sv_benchmarks.Verifier;

/** One negative number stays negative when divided by -1. */
public class DivisionOverflow {
  public static void main(String[] args) {
    long x = Verifier.nondetLong();
    if (x < 0) assert x / -1 > 0;
  }
}
