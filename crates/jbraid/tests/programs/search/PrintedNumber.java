// expect: violation java.lang.AssertionError
import org.sosy_lab.sv_benchmarks.Verifier;

/** The text of a symbolic double is unknown, but the program spells the number. */
public class PrintedNumber {
  public static void main(String[] args) {
    double x = Verifier.nondetDouble();
    assert !Double.toHexString(x).equals("-0x1.23456789abcdep-77");
  }
}
