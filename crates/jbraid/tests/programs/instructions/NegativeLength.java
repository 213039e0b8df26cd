// expect: violation java.lang.NegativeArraySizeException line 9
// holds: valid-assert

import org.sosy_lab.sv_benchmarks.Verifier;

/** An inner length is checked even when the outer one is zero. */
public class NegativeLength {
  public static void main(String[] args) {
    int[][] table = new int[0][Verifier.nondetInt()];
    assert table.length == 0;
  }
}
