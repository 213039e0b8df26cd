// expect: safe
import org.sosy_lab.sv_benchmarks.Verifier;

/** The results that the documentation of Math fixes, on concrete and on symbolic arguments. */
public class SpecialCases {
  public static void main(String[] args) {
    assert Math.cos(0) == 1 && Math.log10(1000) == 3 && Math.pow(-3, 5) == -243;
    assert Math.pow(2, -10) == 1.0 / 1024 && Double.isNaN(Math.pow(1, Double.POSITIVE_INFINITY));
    double x = Verifier.nondetDouble();
    switch (Verifier.nondetInt()) {
      case 0 -> { assert x != 0 || 1 / Math.sin(x) == 1 / x; }
      case 1 -> { assert Double.isNaN(Math.cos(x)) == !Double.isFinite(x); }
      case 2 -> { assert Double.isNaN(Math.log(x)) == !(x >= 0); }
      case 3 -> { assert Double.isNaN(StrictMath.asin(x)) == !(Math.abs(x) <= 1); }
      case 4 -> { assert x != 1 || Math.log(x) == 0; }
      default -> { assert Math.pow(x, 0) == 1; }
    }
  }
}
