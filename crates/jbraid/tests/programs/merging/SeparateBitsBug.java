// expect: violation java.lang.AssertionError line 24
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** As SeparateBits, with a claim that fails for inputs with 29 set bits. */
public class SeparateBitsBug {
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
    assert separate(bits) != 0xFFFFFFF8;
  }
}
