// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A store checks for null, then the index, then the type, and only after evaluating its value. */
public class OrderOfTraps {
  static int evaluated;

  static Object value() {
    evaluated++;
    return 1;
  }

  public static void main(String[] args) {
    Object[] names = Verifier.nondetBoolean() ? new String[2] : null;
    int index = Verifier.nondetInt();
    try {
      names[index] = value();
      assert false;
    } catch (NullPointerException e) {
      assert names == null;
    } catch (ArrayIndexOutOfBoundsException e) {
      assert index < 0 || index > 1;
    } catch (ArrayStoreException e) {
      assert index == 0 || index == 1;
    }
    assert evaluated == 1;
  }
}
