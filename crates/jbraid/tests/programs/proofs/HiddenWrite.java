// expect: violation java.lang.AssertionError

import org.sosy_lab.sv_benchmarks.Verifier;

/** The loop changes a field through an alias in a callee; a proof must see that. */
public class HiddenWrite {
  static final class Tank {
    int level;
  }

  static void leak(Tank tank, int step) {
    if (step == 90) tank.level--;
  }

  public static void main(String[] args) {
    Tank tank = new Tank();
    Tank alias = tank;
    int steps = Verifier.nondetInt();
    for (int i = 0; i < steps; i++) leak(alias, i);
    assert tank.level == 0;
  }
}
