// expect: violation java.lang.ArithmeticException line 9
// holds: valid-assert

import org.sosy_lab.sv_benchmarks.Verifier;

/** The failure is in a callee, in a late round. */
public class LateException {
  static int share(int round) {
    return 1000 / (200 - round);
  }

  public static void main(String[] args) {
    int rounds = Verifier.nondetInt();
    for (int round = 0; round < rounds; round++) share(round);
  }
}
