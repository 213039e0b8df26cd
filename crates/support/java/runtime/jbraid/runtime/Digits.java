package jbraid.runtime;

/** The digits of an integer in a radix from 2 to 36, without branches on symbolic values. */
public final class Digits {
  /** Above the value of any digit. */
  static final int NONE = Character.MAX_RADIX;

  private Digits() {}

  /** The value is an extension of one with so many bits. */
  public static char[] of(long value, int bits, int radix, boolean signed) {
    boolean negative = signed & Native.less(value, 0L);
    long rest = Native.select(negative, -value, value);
    // Tells a division that the radix is not zero.
    int divisor = Ranges.max(radix, 2);
    int places = placesFor(bits, Ranges.max(Native.lowerBound(radix), 2));
    char[] padded = new char[places + 1];
    padded[0] = '-';
    int count = 1;
    for (int place = 0; place < places; place++) {
      boolean reached = place == 0 | Native.less(rest, 0L) | Native.less(0L, rest);
      long quotient = place == 0 ? unsignedQuotient(rest, divisor) : quotient(rest, divisor);
      int digit = (int) (rest - quotient * divisor);
      int unit = digit + Native.select(Native.less(digit, 10), '0', 'a' - 10);
      padded[places - place] = (char) Native.select(reached, unit, '-');
      count = Native.select(reached, place + 1, count);
      rest = quotient;
    }
    return Mapped.shortSuffix(padded, count + Native.select(negative, 1, 0));
  }

  /** The value of an ASCII digit or letter, or {@link #NONE}. */
  static int valueOf(char unit) {
    int lower = unit | 0x20;
    int asLetter = Native.select(Ranges.isWithin(lower, 'a', 'z' + 1), lower - 'a' + 10, NONE);
    return Native.select(Ranges.isWithin(unit, '0', '9' + 1), unit - '0', asLetter);
  }

  /** Not below the radix for a unit that is no digit of it. */
  static int valueOf(char unit, int radix) {
    if (radix > 10) return valueOf(unit);
    return Native.select(Ranges.isWithin(unit, '0', '9' + 1), unit & 0xF, 0xF);
  }

  /** The number that prints as a concrete text, if there is one, and otherwise any. */
  static long valueIfAny(char[] text, int radix) {
    boolean negative = text.length > 0 && text[0] == '-';
    long value = 0;
    for (int i = negative ? 1 : 0; i < text.length; i++) value = value * radix + valueOf(text[i]);
    return negative ? -value : value;
  }

  /** How many digits the largest unsigned number of so many bits has. */
  static int placesFor(int bits, int radix) {
    int places = 1;
    for (long rest = unsignedQuotient(-1L >>> -bits, radix); rest != 0; rest /= radix) places++;
    return places;
  }

  private static long unsignedQuotient(long dividend, int divisor) {
    if (isPowerOfTwo(divisor)) return quotient(dividend, divisor);
    long even = (dividend >>> 1) / divisor << 1;
    return even + Native.select(Native.less(dividend - even * divisor, divisor), 0, 1);
  }

  private static long quotient(long dividend, int divisor) {
    if (isPowerOfTwo(divisor)) return dividend >>> Integer.numberOfTrailingZeros(divisor);
    return dividend / divisor;
  }

  private static boolean isPowerOfTwo(int divisor) {
    return Native.isConcrete(divisor) && (divisor & divisor - 1) == 0;
  }
}
