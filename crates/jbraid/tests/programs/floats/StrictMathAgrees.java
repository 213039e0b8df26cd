// expect: violation java.lang.AssertionError
// merge: auto
import org.sosy_lab.sv_benchmarks.Verifier;

/** The input must be the hash of all results, so the replay fails only if the JVM has the same. */
public class StrictMathAgrees {
  static final double[] EDGES = {
    0, -0.0, Double.MIN_VALUE, 1e-300, 0.5, 1, -1, 2, -3, 10, 1e22, 710, -745, Math.PI / 2, Math.PI,
    Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
  };
  static long hash;

  public static void main(String[] args) {
    for (double x : EDGES) {
      unary(x);
      for (double y : EDGES) binary(x, y);
    }
    long seed = 1;
    for (int i = 0; i < 600; i++) {
      seed = seed * 6364136223846793005L + 1442695040888963407L;
      double x = Math.scalb(seed / 0x1p63, i % 50 == 0 ? i : i % 12 - 4);
      unary(x);
      binary(x, (int) seed / 0x1p28);
    }
    assert Verifier.nondetLong() != hash;
  }

  static void unary(double x) {
    add(StrictMath.sin(x), StrictMath.cos(x), StrictMath.tan(x), StrictMath.cbrt(x));
    add(StrictMath.asin(x), StrictMath.acos(x), StrictMath.atan(x), StrictMath.sqrt(x));
    add(StrictMath.sinh(x), StrictMath.cosh(x), StrictMath.tanh(x), StrictMath.exp(x));
    add(StrictMath.expm1(x), StrictMath.log(x), StrictMath.log10(x), StrictMath.log1p(x));
    add(Math.asin(x), Math.acos(x), Math.atan(x), Math.sinh(x), Math.cosh(x), Math.expm1(x));
    add(Math.log1p(x), Math.floor(x), Math.ceil(x), Math.rint(x), Math.round(x), Math.ulp(x));
    add(Math.signum(x), Math.nextUp(x), Math.getExponent(x), Math.toRadians(x), Math.pow(x, 2));
  }

  static void binary(double x, double y) {
    add(StrictMath.atan2(x, y), StrictMath.pow(x, y), StrictMath.hypot(x, y), Math.hypot(x, y));
    add(Math.IEEEremainder(x, y), Math.max(x, y), Math.min(x, y), Math.nextAfter(x, y));
    add(Math.fma(x, y, 0.1), Math.fma((float) x, (float) y, 0.1f));
  }

  static void add(double... results) {
    for (double result : results) hash = (hash ^ hash >>> 29) * 31 + Double.doubleToLongBits(result);
  }
}
