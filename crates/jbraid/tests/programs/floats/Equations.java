// expect: violation java.lang.AssertionError
// holds: no-runtime-exception
import org.sosy_lab.sv_benchmarks.Verifier;

/** Both equations must hold exactly, so a candidate may fail to replay by one ulp. */
public class Equations {
  public static void main(String[] args) {
    double x = Verifier.nondetDouble(), y = Verifier.nondetDouble();
    assert !(x * y == 7.25 && Math.log(x) + Math.sqrt(y) == 3.5);
  }
}
