// expect: violation java.lang.AssertionError
import org.sosy_lab.sv_benchmarks.Verifier;

/** Only a narrow range of angles fails. */
public class TwoWaves {
  public static void main(String[] args) {
    double x = Verifier.nondetDouble();
    assert !(Math.sin(x) > 0.9 && StrictMath.cos(x) < -0.4);
  }
}
