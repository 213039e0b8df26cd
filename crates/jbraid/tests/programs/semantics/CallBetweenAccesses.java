// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A call in the branch redirects the reference that the next write uses. */
public class CallBetweenAccesses {
  static final class Box {
    int value;
  }

  static Box target;

  static void redirect(Box box) {
    target = box;
  }

  public static void main(String[] args) {
    Box left = new Box(), right = new Box();
    target = left;
    if (Verifier.nondetBoolean()) {
      target.value = 1;
      redirect(right);
      target.value = 2;
    }
    assert left.value * 2 == right.value;
  }
}
