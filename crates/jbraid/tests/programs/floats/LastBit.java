// expect: unknown not-reproduced
// merge: auto
import org.sosy_lab.sv_benchmarks.Verifier;

/** This holds on common JVMs, but nothing promises that Math rounds as StrictMath does. */
public class LastBit {
  public static void main(String[] args) {
    double x = Verifier.nondetBoolean() ? 0.5 : 0.25;
    assert Math.sin(x) == StrictMath.sin(x);
  }
}
