// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** Set bits gather at the top; the branch sits in a loop and calls the JDK. */
public class SeparateBits {
  static int separate(int bits) {
    int packed = 0;
    while (bits != 0) {
      if ((bits & 1) == 0) {
        bits >>>= Integer.numberOfTrailingZeros(bits);
      } else {
        packed = (packed >>> 1) ^ Integer.reverse(1);
        bits >>>= 1;
      }
    }
    return packed;
  }

  public static void main(String[] args) {
    int bits = Verifier.nondetInt();
    int gaps = ~separate(bits);
    assert (gaps & (gaps + 1)) == 0;
  }
}
