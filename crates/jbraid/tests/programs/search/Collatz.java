// expect: violation java.lang.AssertionError
// by: fuzzing
import org.sosy_lab.sv_benchmarks.Verifier;

/** No solver sees through hundreds of rounds that each branch on the input. */
public class Collatz {
  public static void main(String[] args) {
    long n = Verifier.nondetInt();
    int steps = 0;
    for (; n > 1; steps++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
    assert steps < 450;
  }
}
