// expect: violation java.lang.ArrayIndexOutOfBoundsException
// by: fuzzing
import org.sosy_lab.sv_benchmarks.Verifier;

/** The distance to a trap guides the search as the distance to a branch does. */
public class FarIndex {
  public static void main(String[] args) {
    int steps = Verifier.nondetInt();
    Verifier.assume(steps < 1_000_000);
    double position = 0;
    for (int i = 0; i < steps; i++) position += 0.05;
    int[] cells = new int[1000];
    cells[(int) position]++;
  }
}
