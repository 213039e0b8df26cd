// expect: violation java.lang.ArrayStoreException line 11
// input: input1 = true
// holds: valid-assert

import org.sosy_lab.sv_benchmarks.Verifier;

/** An array store checks the element type. */
public class CovariantStore {
  public static void main(String[] args) {
    Object[] slots = Verifier.nondetBoolean() ? new String[1] : new Object[1];
    slots[0] = Integer.valueOf(1);
  }
}
