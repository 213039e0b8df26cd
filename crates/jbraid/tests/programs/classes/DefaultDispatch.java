// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A class's method beats a default, and the most specific default beats the others. */
public class DefaultDispatch {
  interface Top {
    default int id() {
      return 0;
    }
  }

  interface Middle extends Top {
    default int id() {
      return Top.super.id() + 1;
    }
  }

  static class Base {
    public int id() {
      return 2;
    }
  }

  static class Plain implements Top {}

  static class Specific extends Plain implements Middle {}

  static class Inherited extends Base implements Middle {}

  public static void main(String[] args) {
    Top[] all = {new Plain(), new Specific(), new Inherited()};
    int index = Verifier.nondetInt();
    Verifier.assume(index >= 0 && index < 3);
    assert all[index].id() == index;
    assert all[index] instanceof Middle == index > 0;
  }
}
