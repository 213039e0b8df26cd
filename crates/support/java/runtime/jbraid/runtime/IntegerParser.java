package jbraid.runtime;

import jbraid.overlay.java.lang.NumberFormatException_;
import jbraid.overlay.java.lang.String_;

/** Parses symbolic text of any length as an integer, without a loop over it. */
public final class IntegerParser {
  private IntegerParser() {}

  /** Whether {@link #parse} should stand in for the JDK, which keeps the digits beyond ASCII. */
  public static boolean takes(String string, int radix) {
    if (string == null || !Native.isConcrete(radix) || !Ranges.isWithin(radix, 2, 37)) return false;
    char[] text = String_.charsOf(string);
    return !Native.isConcrete(text) && (isPrinted(string, radix) || takesDigits(text, radix));
  }

  private static boolean takesDigits(char[] text, int radix) {
    if (!needsTables(text, radix)) return true;
    Search.postponeLoopOver(text.length);
    return false;
  }

  private static boolean takesDigits$contract(char[] text, int radix) {
    return true;
  }

  /** The value of a signed number of so many bits. */
  public static long parse(String string, int radix, int bits) {
    long smallest = Long.MIN_VALUE >> Long.SIZE - bits;
    char[] text = String_.charsOf(string);
    long value;
    boolean isBad;
    if (isPrinted(string, radix)) {
      value = ((IntegerNumeral) Numeral.of(string)).value;
      isBad = Native.less(value, smallest) | Native.less(~smallest, value);
    } else {
      int start = signLength(text);
      boolean negative = Native.equal(Native.peek(text, 0), '-');
      int[] digits = lastDigits(text, start, radix, Digits.placesFor(bits, radix));
      isBad =
          Native.less(text.length, start + 1)
              | Native.less(endOfDigits(text, radix), text.length)
              | Search.any(start, text.length - digits.length, i -> isNotZero(text, i))
              | negative & exceed(digits, radix, smallest)
              | (negative ^ true) & exceed(digits, radix, smallest + 1);
      long magnitude = 0;
      for (int i = digits.length - 1; i >= 0; i--) magnitude = magnitude * radix + digits[i];
      value = Native.select(negative, -magnitude, magnitude);
    }
    if (isBad) throw NumberFormatException_.forInputString(string, radix);
    return value;
  }

  static long parse$contract(String string, int radix, int bits) {
    char[] text = String_.charsOf(string);
    if (isPrinted(string, radix) || !needsTables(text, radix)) return parse(string, radix, bits);
    int name = Summaries.name(Summaries.name(Summaries.PARSED_INTEGER, text), radix + 64 * bits);
    if (Summaries.truth(name, 2)) throw NumberFormatException_.forInputString(string, radix);
    return Summaries.longNumber(name, 0);
  }

  private static boolean isPrinted(String string, int radix) {
    return Numeral.of(string) instanceof IntegerNumeral numeral
        && numeral.signed
        && numeral.radix == radix;
  }

  /** Latin-1 has no digits but those of ASCII. */
  private static boolean needsTables(char[] text, int radix) {
    int end = endOfDigits(text, radix);
    return Native.less(end, text.length) & Native.less(0xFF, Native.peek(text, end));
  }

  private static int signLength(char[] text) {
    char first = Native.peek(text, 0);
    return Native.select(Native.equal(first, '-') | Native.equal(first, '+'), 1, 0);
  }

  private static int endOfDigits(char[] text, int radix) {
    Search.Test isNoDigit = i -> Native.less(Digits.valueOf(Native.peek(text, i), radix), radix) ^ true;
    return Search.first(signLength(text), text.length, isNoDigit);
  }

  private static boolean isNotZero(char[] text, int index) {
    return Native.equal(Native.peek(text, index), '0') ^ true;
  }

  /** The least significant comes first. Those that the text lacks are zero. */
  private static int[] lastDigits(char[] text, int start, int radix, int count) {
    // Reading a short text from cells spares the solver asking which of its reads coincide.
    int bound = Search.bound(0, text.length);
    char[] cells = bound == Search.UNBOUNDED ? text : Mapped.chars(bound, i -> Native.peek(text, i));
    int[] digits = new int[count];
    for (int place = 0; place < count; place++) {
      int index = text.length - 1 - place;
      if (place == bound) break;
      digits[place] =
          Native.select(Native.less(index, start), 0, Digits.valueOf(Native.peek(cells, index), radix));
    }
    return digits;
  }

  /** The limit is held negated, because the magnitude of the smallest long has no positive form. */
  private static boolean exceed(int[] digits, int radix, long negatedLimit) {
    boolean exceed = false;
    for (int digit : digits) {
      int allowed = (int) -(negatedLimit % radix);
      exceed = Native.less(allowed, digit) | Native.equal(digit, allowed) & exceed;
      negatedLimit /= radix;
    }
    return exceed;
  }
}
