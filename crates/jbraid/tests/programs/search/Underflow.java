// expect: violation java.lang.AssertionError
// by: fuzzing
import org.sosy_lab.sv_benchmarks.Verifier;

/** Each round draws an input, and only thousands of rounds fail. */
public class Underflow {
  public static void main(String[] args) {
    double level = 1;
    while (Verifier.nondetBoolean()) {
      int drain = Verifier.nondetInt();
      Verifier.assume(drain >= 0 && drain <= 3);
      level = level * (1 - drain / 16.0) + drain * 1e-305;
    }
    assert level > 1e-300;
  }
}
