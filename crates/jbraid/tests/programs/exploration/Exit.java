// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Nothing runs after an exit, not even a finally block. */
public class Exit {
  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    try {
      if (x > 0) System.exit(0);
    } finally {
      assert x <= 0;
    }
  }
}
