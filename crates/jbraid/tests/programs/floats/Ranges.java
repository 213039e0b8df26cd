// expect: safe
import org.sosy_lab.sv_benchmarks.Verifier;

/** Bounds on the arguments give bounds on the results. */
public class Ranges {
  public static void main(String[] args) {
    double x = Verifier.nondetDouble();
    int n = Verifier.nondetInt();
    int[] table = new int[21];
    table[(int) (10 * Math.sin(x)) + 10]++;
    if (x > 0 && x < 1) {
      assert Math.exp(x) >= 1 && Math.exp(x) < 2.72;
      assert Math.cos(x) > 0.5 && Math.log(x) <= 0;
      assert 1 / (1 + Math.exp(-x)) >= 0.5;
    }
    if (n >= 1000 && n <= 9999) assert (int) Math.log10(n) == 3;
    if (n >= 0 && n <= 8) assert (int) Math.pow(2, n) == 1 << n;
  }
}
