// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** NaN, signed zero and saturating casts. */
public class FloatEdges {
  public static void main(String[] args) {
    double d = Verifier.nondetDouble();
    if (d != d) assert (int) d == 0 && !(d < 1) && !(d >= 1);
    if (d > 3e9) assert (int) d == Integer.MAX_VALUE && (byte) d == -1;
    if (d == 0) assert Double.isInfinite(1 / d);
    if (d == 5.5) assert d % 2 == 1.5 && -d % 2 == -1.5;
  }
}
