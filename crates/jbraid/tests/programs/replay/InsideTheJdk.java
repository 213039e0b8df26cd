// expect: violation java.lang.ArithmeticException line 11
// merge: auto
// input: x = Integer.MAX_VALUE

import org.sosy_lab.sv_benchmarks.Verifier;

/** The location is the caller's, not the JDK's. */
public class InsideTheJdk {
  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    Math.incrementExact(x);
  }
}
