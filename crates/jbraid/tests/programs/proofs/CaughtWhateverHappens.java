// expect: safe
// by: induction
// property: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** The list has no bound, but no failure inside the try block gets past its handler. */
public class CaughtWhateverHappens {
  CaughtWhateverHappens next;

  int length() {
    return next == null ? 1 : next.length() + 1;
  }

  public static void main(String[] args) {
    try {
      CaughtWhateverHappens list = null;
      while (Verifier.nondetBoolean()) {
        CaughtWhateverHappens head = new CaughtWhateverHappens();
        head.next = list;
        list = head;
      }
      int share = 100 / (list.length() - 300);
    } catch (Exception e) {
      assert false;
    }
  }
}
