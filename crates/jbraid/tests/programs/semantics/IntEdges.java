// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Wrap-around, shift masks, remainder signs and narrowing. */
public class IntEdges {
  public static void main(String[] args) {
    int x = Verifier.nondetInt(), n = Verifier.nondetInt();
    long wide = Verifier.nondetLong();
    assert x != Integer.MIN_VALUE || (x / -1 == x && x % -1 == 0 && Math.abs(x) < 0);
    assert (x << n) == (x << (n + 32)) && (wide >>> n) == (wide >>> (n & 63));
    assert x >= 0 || x % 7 <= 0;
    assert (char) x == (x & 0xFFFF) && (byte) x == (x << 24) >> 24;
  }
}
