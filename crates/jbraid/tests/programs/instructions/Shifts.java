// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A shift uses only the low bits of its count. */
public class Shifts {
  public static void main(String[] args) {
    int x = Verifier.nondetInt(), count = Verifier.nondetInt();
    long y = Verifier.nondetLong();
    assert x << count == x << (count & 31);
    assert x >> count == x >> (count + 32);
    assert y >>> count == y >>> (count & 63);
    assert (x >>> 1) >= 0 && (x >> 31) == (x < 0 ? -1 : 0);
  }
}
