// expect: violation java.lang.AssertionError line 21
// input: key = -70000

import org.sosy_lab.sv_benchmarks.Verifier;

/** Sparse keys, fall-through, and a default in the middle. */
public class SparseSwitch {
  public static void main(String[] args) {
    int key = Verifier.nondetInt(), sum = 0;
    switch (key) {
      case -70000:
        sum += 1;
      default:
        sum += 2;
      case Integer.MAX_VALUE:
        sum += 4;
        break;
      case 9:
        sum += 8;
    }
    assert sum != 7;
  }
}
