// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** A counter reaches its bound, whatever the bound. */
public class CountUp {
  public static void main(String[] args) {
    int bound = Verifier.nondetInt();
    Verifier.assume(bound >= 0);
    int up = 0, down = bound;
    while (up < bound) {
      up++;
      down--;
    }
    assert up == bound && down == 0;
  }
}
