// expect: safe
import org.sosy_lab.sv_benchmarks.Verifier;

/** An unknown function is still a function. */
public class SameArgument {
  static final double GAIN = Math.exp(0.3);

  public static void main(String[] args) {
    double x = Verifier.nondetDouble(), y = Verifier.nondetDouble();
    if (x > 1 && x < 100 && x == y) assert Math.log(x) == Math.log(y);
    assert GAIN > 1.3498 && GAIN < 1.3499;
  }
}
