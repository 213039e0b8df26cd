// expect: violation java.lang.AssertionError
// by: fuzzing
// input: n = 25001
import org.sosy_lab.sv_benchmarks.Verifier;

/** The failure is 25,000 forks deep. */
public class ManyRounds {
  public static void main(String[] args) {
    int n = Verifier.nondetInt();
    long sum = 0;
    for (int i = 0; i < n; i++) sum += i % 7;
    assert n > 30_000 || sum != 74_997;
  }
}
