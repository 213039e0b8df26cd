// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Superclasses go first, then interfaces with defaults; constants and arrays start nothing. */
public class InitializationOrder {
  static int trace;

  static int note(int digit) {
    return trace = trace * 10 + digit;
  }

  interface Plain {
    int UNUSED = note(9);
  }

  interface WithDefault {
    int USED = note(2);

    default void run() {}
  }

  static class Base {
    static int inherited = note(1);
  }

  static class Derived extends Base implements Plain, WithDefault {
    static final int CONSTANT = 7;
    static int own = note(3);
  }

  public static void main(String[] args) {
    Derived[] none = new Derived[Derived.CONSTANT];
    assert trace == 0;
    if (Verifier.nondetBoolean()) {
      assert Derived.inherited == 1 && trace == 1;
    }
    new Derived();
    assert trace == 123;
  }
}
