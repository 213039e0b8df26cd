// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A write after an early return must not happen on the returning path. */
public class WriteAfterReturn {
  static int calls;

  static int clamp(int x) {
    if (x < 0) return 0;
    if (x > 9) return 9;
    calls++;
    return x;
  }

  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    int result = x != 3 ? clamp(x) : 0;
    assert (calls == 1) == (x != 3 && x >= 0 && x <= 9) && result >= 0;
  }
}
