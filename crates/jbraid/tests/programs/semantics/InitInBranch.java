// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A static initializer runs only on the paths that touch its class. */
public class InitInBranch {
  static boolean initialized;

  static final class Lazy {
    static int value = 7;

    static {
      initialized = true;
    }
  }

  public static void main(String[] args) {
    boolean touch = Verifier.nondetBoolean();
    int got = touch ? Lazy.value : 0;
    assert initialized == touch && got == (touch ? 7 : 0);
  }
}
