// expect: violation java.lang.AssertionError
// holds: no-runtime-exception
import org.sosy_lab.sv_benchmarks.Verifier;

/** A failure behind sin, sqrt and pow. */
public class Trigonometry {
  public static void main(String[] args) {
    double x = Verifier.nondetDouble(), y = Verifier.nondetDouble();
    Verifier.assume(x > 0 && x < 10 && y > 0 && y < 10);
    assert !(Math.sin(x) * Math.sqrt(y) > 2.5 && Math.abs(Math.pow(x, 2) - y * 8) < 0.01);
  }
}
