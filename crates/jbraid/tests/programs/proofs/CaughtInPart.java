// expect: violation java.lang.ArithmeticException line 12
// property: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** A finally block, and a handler for another class, stop nothing. */
public class CaughtInPart {
  static int rounds;

  public static void main(String[] args) {
    try {
      for (int left = 400; Verifier.nondetBoolean(); ) left -= 1 + 0 / left;
    } catch (IndexOutOfBoundsException e) {
      rounds--;
    } finally {
      rounds++;
    }
  }
}
