// expect: violation java.lang.AssertionError line 17
// entry: EveryPrimitive.check
// merge: auto
// input: z = true
// input: b = (byte) -128
// input: c = '\ud800'
// input: s = (short) -2
// input: i = Integer.MIN_VALUE
// input: l = -5000000000L
// input: f = Float.NaN
// input: d = Double.NEGATIVE_INFINITY

/** Each type of parameter reaches a private entry bit for bit. */
public class EveryPrimitive {
  private static void check(boolean z, byte b, char c, short s, int i, long l, float f, double d) {
    if (z && b == -128 && c == 0xD800 && s == -2 && i == 1 << 31 && l == -5_000_000_000L) {
      assert f == f || d >= -Double.MAX_VALUE || d != d;
    }
  }
}
