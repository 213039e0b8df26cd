// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Unsupported code matters only where an execution reaches it. */
public class UnreachedGap {
  static native int outside();

  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    if (x * 2 == 7) outside();
  }
}
