package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/**
 * Symbolic floats and doubles as text. Equality with a known string, the sign and the special values
 * are exact. The digits are over-approximated.
 */
public final class FloatingNumeral extends Numeral {
  /** As in "0.0" and "NaN". */
  private static final int SHORTEST = 3;
  /** The size of the largest buffer in which a JDK formats a float or a double. */
  private static final int LONGEST = 26;
  private static final long INFINITY = 0x7FF0000000000000L;

  /** A float is widened, which loses nothing. */
  final double value;

  private final boolean isFloat;
  private final boolean isHex;

  private FloatingNumeral(double value, boolean isFloat, boolean isHex) {
    this.value = value;
    this.isFloat = isFloat;
    this.isHex = isHex;
  }

  /** Zero, the infinities and NaN may be literals, so they are printed as concrete values. */
  public static String toString(double value, boolean isFloat, boolean isHex) {
    long magnitude = Double.doubleToLongBits(value) & Long.MAX_VALUE;
    if (Native.less(0L, magnitude) & Native.less(magnitude, INFINITY)) return print(value, isFloat, isHex);
    if (value != value) return printConcrete(Double.NaN, isFloat, isHex);
    if (value == 0) return 1 / value > 0 ? printConcrete(0.0, isFloat, isHex) : printConcrete(-0.0, isFloat, isHex);
    if (value > 0) return printConcrete(Double.POSITIVE_INFINITY, isFloat, isHex);
    return printConcrete(Double.NEGATIVE_INFINITY, isFloat, isHex);
  }

  private static String printConcrete(double value, boolean isFloat, boolean isHex) {
    if (isFloat) return isHex ? Float.toHexString((float) value) : Float.toString((float) value);
    return isHex ? Double.toHexString(value) : Double.toString(value);
  }

  public static String print(double value, boolean isFloat, boolean isHex) {
    long bits = Double.doubleToLongBits(value);
    int form = (isFloat ? 1 : 0) + (isHex ? 2 : 0);
    int name = Summaries.name(Summaries.name(Summaries.PRINTED_FLOATING, bits), form);
    boolean isFinite = Native.less(bits & Long.MAX_VALUE, INFINITY);
    boolean isNan = Native.less(INFINITY, bits);
    int sign = Native.select(Native.less(bits, 0L), 1, 0);

    char[] words = String_.charsOf("-InfinityNaN");
    int word = Native.select(isNan, 9, 1 - sign);
    char[] alphabet = String_.charsOf(isHex ? "0123456789.-xpabcdef" : "0123456789.-E");
    char[] units = new char[LONGEST];
    for (int i = 0; i < LONGEST; i++) {
      int choices = Native.select(Native.equal(i, sign), 10, alphabet.length);
      int unit = Native.peek(alphabet, Ranges.min(Summaries.element(name, i) & 31, choices - 1));
      unit = Native.select(Native.less(i, sign), '-', unit);
      units[i] = (char) Native.select(isFinite, unit, Native.peek(words, word + i));
    }
    int length = Ranges.clamp(Summaries.number(name, 0) & 31, SHORTEST, LONGEST);
    Native.resize(units, Native.select(isFinite, length, Native.select(isNan, 3, 8 + sign)));
    return new FloatingNumeral(value, isFloat, isHex).printedAs(units);
  }

  @Override
  public boolean printsAs(String known) {
    double candidate;
    try {
      candidate = isFloat ? Float.parseFloat(known) : Double.parseDouble(known);
    } catch (NumberFormatException printedByNoNumber) {
      return false;
    }
    return printConcrete(candidate, isFloat, isHex).equals(known)
        && Double.doubleToLongBits(value) == Double.doubleToLongBits(candidate);
  }

  /** The number that a string was printed from as this type, or null. */
  static FloatingNumeral of(String text, boolean asFloat) {
    return Numeral.of(text) instanceof FloatingNumeral it && it.isFloat == asFloat ? it : null;
  }
}
