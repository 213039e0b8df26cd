// expect: violation java.lang.AssertionError line 15
// by: exploration
// merge: auto always
// paths: <= 3

import org.sosy_lab.sv_benchmarks.Verifier;

/** 2^200 paths; one count of matches fails. */
public class CountMatches {
  public static void main(String[] args) {
    int matches = 0;
    for (int i = 0; i < 200; i++) {
      if (Verifier.nondetByte() == 'B') matches++;
    }
    assert matches != 150;
  }
}
