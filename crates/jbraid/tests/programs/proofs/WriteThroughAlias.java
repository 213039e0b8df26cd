// expect: violation java.lang.AssertionError line 15

import org.sosy_lab.sv_benchmarks.Verifier;

/** A field that the loop changes only late, and through another name, is not a constant. */
public class WriteThroughAlias {
  int value;

  public static void main(String[] args) {
    WriteThroughAlias watched = new WriteThroughAlias(), other = new WriteThroughAlias(), target = other;
    for (int round = 0; Verifier.nondetBoolean(); round++) {
      target.value = 1;
      if (round == 150) target = watched;
    }
    assert watched.value == 0;
  }
}
