// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A cast to an integer saturates, and takes NaN to zero. */
public class SaturatingCasts {
  public static void main(String[] args) {
    double d = Verifier.nondetDouble();
    float f = Verifier.nondetFloat();
    if (d != d) assert (int) d == 0 && (long) d == 0;
    if (d >= 3e9) assert (int) d == Integer.MAX_VALUE;
    if (f <= -1e19f) assert (long) f == Long.MIN_VALUE && (byte) f == 0;
    if (d > -1 && d < 1) assert (int) d == 0;
  }
}
