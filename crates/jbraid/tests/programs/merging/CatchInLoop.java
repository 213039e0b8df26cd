// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** An exception is thrown and caught on some paths of each iteration. */
public class CatchInLoop {
  static int weight(int size) {
    if (size < 0) throw new IllegalArgumentException("negative size");
    return size > 1000 ? 2 : 1;
  }

  public static void main(String[] args) {
    int accepted = 0, rejected = 0;
    for (int i = 0; i < 24; i++) {
      try {
        accepted += weight(Verifier.nondetInt());
      } catch (IllegalArgumentException e) {
        rejected++;
      }
    }
    assert accepted + 2 * rejected <= 48;
  }
}
