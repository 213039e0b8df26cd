// expect: unknown unsupported

import org.sosy_lab.sv_benchmarks.Verifier;

/** One input in four billion reaches native code, which rules out a proof. */
public class ReachedGap {
  static native int outside();

  public static void main(String[] args) {
    if (Verifier.nondetInt() == 123456) outside();
  }
}
