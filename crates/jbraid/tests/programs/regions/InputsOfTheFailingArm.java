// expect: violation java.lang.AssertionError line 18
// by: exploration
// input: second = 9L

import org.sosy_lab.sv_benchmarks.Verifier;

/** An input that another arm draws is not among the failing execution's. */
public class InputsOfTheFailingArm {
  public static void main(String[] args) {
    long sum = 0;
    if (Verifier.nondetBoolean()) {
      int first = Verifier.nondetInt();
      sum = first & 1;
    } else {
      long second = Verifier.nondetLong();
      sum = second;
    }
    assert sum != 9;
  }
}
