// expect: violation java.lang.AssertionError
// merge: auto
import org.sosy_lab.sv_benchmarks.Verifier;

/** The arguments stay symbolic, so the solver computes the hash that the JVM must confirm. */
public class SymbolicAgrees {
  public static void main(String[] args) {
    long hash = 0;
    for (double edge : new double[] {-0.0, 0.49999999999999994, -2.5, 0x1p52 + 1, Double.MIN_VALUE}) {
      double x = Verifier.nondetDouble();
      Verifier.assume(Double.doubleToLongBits(x) == Double.doubleToLongBits(edge));
      double[] results = {
        Math.round(x), Math.round((float) x), Math.rint(x), Math.floor(x), Math.ceil(x),
        Math.abs(x), Math.sqrt(x), Math.signum(x), Math.ulp(x), Math.getExponent(x),
        Math.nextDown(x), Math.max(x, 0), Math.min(0, x), Math.copySign(3, x), Math.toDegrees(x),
        Math.scalb(x, 3), Math.pow(x, 2), Math.IEEEremainder(x, 2), Double.compare(x, 0)
      };
      for (double result : results) hash = (hash ^ hash >>> 29) * 31 + Double.doubleToLongBits(result);
    }
    assert Verifier.nondetLong() != hash;
  }
}
