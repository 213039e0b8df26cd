// expect: violation java.lang.ArithmeticException line 11

import org.sosy_lab.sv_benchmarks.Verifier;

/** Exploration goes on past a gap on the other paths. */
public class BugBesideGap {
  static native int outside();

  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    int y = x <= 0 ? outside() : 10 / (x - 40);
  }
}
