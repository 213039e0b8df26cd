// expect: violation java.lang.AssertionError
// input: n = 3000
import org.sosy_lab.sv_benchmarks.Verifier;

/** The failure is three thousand calls deep. */
public class DeepRecursion {
  static long triangle(int n) {
    return n <= 0 ? 0 : n + triangle(n - 1);
  }

  public static void main(String[] args) {
    int n = Verifier.nondetInt();
    if (n < 5000) assert triangle(n) != 4_501_500;
  }
}
