// expect: violation java.lang.AssertionError
// input: x = 2.0
import org.sosy_lab.sv_benchmarks.Verifier;

/** Any number from 1.92 to 2.07 fails, and the report has the plainest. */
public class PlainNumbers {
  public static void main(String[] args) {
    double x = Verifier.nondetDouble();
    assert !(Math.exp(x) > 6.82 && x * x * x < 8.87);
  }
}
