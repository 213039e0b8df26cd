// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** The values differ in each round only because they did in the rounds before. */
public class Rotation {
  public static void main(String[] args) {
    int a = Verifier.nondetInt(), b = a + 5, c = a + 11;
    while (Verifier.nondetBoolean()) {
      assert a != b;
      int first = a;
      a = b;
      b = c;
      c = first;
    }
  }
}
