// expect: violation java.lang.AssertionError line 10
// input: d = Double.NaN

import org.sosy_lab.sv_benchmarks.Verifier;

/** NaN is neither below, equal to nor above a number. */
public class UnorderedComparison {
  public static void main(String[] args) {
    double d = Verifier.nondetDouble();
    assert d < 1 || d >= 1;
  }
}
