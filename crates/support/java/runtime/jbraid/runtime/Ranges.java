package jbraid.runtime;

/** Index arithmetic without branches, so that a whole range check costs its caller one branch. */
public final class Ranges {
  private Ranges() {}

  public static boolean isBadIndex(int index, int length) {
    return Native.less(index, 0) | (Native.less(index, length) ^ true);
  }

  /** Whether {@code 0 <= from <= to <= length} fails. */
  public static boolean isBadRange(int from, int to, int length) {
    return Native.less(from, 0) | Native.less(to, from) | Native.less(length, to);
  }

  /** Whether {@code count} cells from {@code offset} on fail to lie within {@code length}. */
  public static boolean isBadSpan(int offset, int count, int length) {
    return Native.less(offset, 0) | Native.less(count, 0) | Native.less(length - count, offset);
  }

  public static int min(int left, int right) {
    return Native.select(Native.less(left, right), left, right);
  }

  public static int max(int left, int right) {
    return Native.select(Native.less(left, right), right, left);
  }

  /** The sum of two lengths. A JVM runs out of memory where it would overflow. */
  public static int addLengths(int left, int right) {
    Native.assumeEnoughMemory(Native.less(Integer.MAX_VALUE - right, left) ^ true);
    return left + right;
  }

  /** Follows a call that hands bad arguments to the JDK's own code, for its exact exception. */
  public static Error notRejected() {
    return Native.unsupported("a JDK that accepts an index which JDK 17 and 25 reject");
  }

  /** Whether {@code from <= value < to}. */
  public static boolean isWithin(int value, int from, int to) {
    return (Native.less(value, from) ^ true) & Native.less(value, to);
  }

  /** The value if {@code from <= value < to}. */
  public static int within(int value, int from, int to, int otherwise) {
    return Native.select(isWithin(value, from, to), value, otherwise);
  }

  public static long within(long value, long from, long to, long otherwise) {
    return Native.select((Native.less(value, from) ^ true) & Native.less(value, to), value, otherwise);
  }

  /** The nearest value from {@code least} to {@code most}, both included. */
  public static int clamp(int value, int least, int most) {
    return max(min(value, most), least);
  }

  /** Whether {@code a <= b <= c <= d}. */
  public static boolean areOrdered(int a, int b, int c, int d) {
    return (Native.less(b, a) | Native.less(c, b) | Native.less(d, c)) ^ true;
  }
}
