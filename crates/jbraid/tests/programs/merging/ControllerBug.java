// expect: violation java.lang.AssertionError line 38
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** As Controller, with a limit that is one too low. */
public class ControllerBug {
  static final class Boiler {
    int pressure, faults;
    boolean heater, valve;

    boolean unsafe() {
      if (pressure > 12) return true;
      return faults > 2;
    }

    void step(boolean demand, int noise) {
      if (noise < -100 || noise > 100) faults++;
      else if (faults > 0 && !demand) faults--;
      if (unsafe()) {
        heater = false;
        valve = true;
      } else {
        heater = demand;
        valve = pressure > 10 && !demand;
      }
      if (heater) pressure += noise > 50 ? 3 : 2;
      if (valve && pressure > 0) pressure--;
    }
  }

  public static void main(String[] args) {
    Boiler boiler = new Boiler();
    for (int i = 0; i < 30; i++) {
      boiler.step(Verifier.nondetBoolean(), Verifier.nondetInt());
      assert !(boiler.heater && boiler.valve);
      assert boiler.pressure <= 14;
    }
  }
}
