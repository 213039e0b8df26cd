// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Boxes are identical only within the cached range. */
public class BoxIdentity {
  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    Integer first = x, second = x;
    assert first.equals(second) && (first == second) == (x >= -128 && x <= 127);
  }
}
