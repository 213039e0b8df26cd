// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** Casts and array stores cut a value to the type's width, with or without a sign. */
public class Narrowing {
  public static void main(String[] args) {
    int x = Verifier.nondetInt();
    byte[] bytes = {(byte) x};
    char[] chars = {(char) x};
    short[] shorts = {(short) x};
    assert bytes[0] == x << 24 >> 24;
    assert chars[0] == (x & 0xffff);
    assert shorts[0] == x << 16 >> 16;
    assert (int) ((long) x + (1L << 32)) == x;
  }
}
