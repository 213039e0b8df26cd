// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A finally block overrides a return and swallows an exception. */
public class FinallyWins {
  @SuppressWarnings("finally")
  static int pick(int x) {
    try {
      return 10 / x;
    } finally {
      if (x <= 0) return -1;
    }
  }

  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    assert pick(x) == (x <= 0 ? -1 : 10 / x);
  }
}
