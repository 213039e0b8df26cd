// expect: violation java.lang.AssertionError line 10
// merge: auto

import org.sosy_lab.sv_benchmarks.Verifier;

/** The input is too long for one Java literal, and ends in a lone surrogate. */
public class LongString {
  public static void main(String[] args) {
    String text = Verifier.nondetString();
    assert text.length() != 70_000 || text.charAt(69_999) != 0xDC00;
  }
}
