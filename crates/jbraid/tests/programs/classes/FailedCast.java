// expect: violation java.lang.ClassCastException line 11
// input: kind = 2

import org.sosy_lab.sv_benchmarks.Verifier;

/** Null and a covariant array pass a cast, and an array of primitives does not. */
public class FailedCast {
  public static void main(String[] args) {
    int kind = Verifier.nondetInt();
    Object value = kind == 1 ? new String[1][1] : kind == 2 ? new int[1] : null;
    Object[] objects = (Object[]) value;
  }
}
