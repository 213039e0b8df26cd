// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** A float stays in its band for any number of steps. */
public class Thermostat {
  public static void main(String[] args) {
    double level = 20;
    while (Verifier.nondetBoolean()) {
      level = level < 22 ? level + 0.75 : level - 1.5;
      assert level > 19 && level < 23;
    }
  }
}
