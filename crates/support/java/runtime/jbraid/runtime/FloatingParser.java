package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/**
 * Parses symbolic text as a float or a double. A short plain decimal is the quotient of two numbers
 * that the type holds exactly, so one division rounds it as the JDK does.
 */
public final class FloatingParser {
  private static final int EXACT_FLOAT_DIGITS = 7;
  private static final int EXACT_DOUBLE_DIGITS = 15;

  private final boolean asFloat;

  /** A float is widened, which loses nothing. */
  public double value;

  public FloatingParser(boolean asFloat) {
    this.asFloat = asFloat;
  }

  /** Sets the value or throws, or returns false to leave the text to the JDK. */
  public boolean parses(String string) {
    if (string == null || Native.isConcrete(String_.charsOf(string))) return false;
    char[] text = String_.charsOf(string);
    FloatingNumeral printed = FloatingNumeral.of(string, asFloat);
    if (printed != null) {
      value = printed.value;
      return true;
    }
    if (parsesPlainly(text)) return true;
    if (isNoNumber(text)) throw new NumberFormatException(Messages.unknown());
    return parsesOtherwise(text);
  }

  private boolean parsesOtherwise(char[] text) {
    Search.postponeLoopOver(text.length);
    return false;
  }

  private boolean parsesOtherwise$contract(char[] text) {
    int name = Summaries.name(Summaries.PARSED_FLOATING, text);
    if (Summaries.truth(name, 0)) throw new NumberFormatException(Messages.unknown());
    value =
        asFloat
            ? Float.intBitsToFloat(Summaries.number(name, 1))
            : Double.longBitsToDouble(Summaries.longNumber(name, 2));
    return true;
  }

  private boolean parsesPlainly(char[] text) {
    int mostDigits = asFloat ? EXACT_FLOAT_DIGITS : EXACT_DOUBLE_DIGITS;
    boolean negative = Native.equal(Native.peek(text, 0), '-');
    boolean isPlain = Native.less(text.length, mostDigits + 3);
    boolean hasPoint = false;
    int digits = 0;
    long number = 0;
    long scale = 1;
    for (int i = 0; i < mostDigits + 2; i++) {
      char unit = Native.peek(text, i);
      boolean isInside = Native.less(i, text.length);
      boolean isDigit = isInside & Ranges.isWithin(unit, '0', '9' + 1);
      boolean isPoint = isInside & Native.equal(unit, '.');
      isPlain &= (isInside ^ true) | isDigit | isPoint & (hasPoint ^ true) | i == 0 & negative;
      digits += Native.select(isDigit, 1, 0);
      number = Native.select(isDigit, 10 * number + (unit & 0xF), number);
      scale = Native.select(isDigit & hasPoint, 10 * scale, scale);
      hasPoint |= isPoint;
    }
    if (!(isPlain & Ranges.isWithin(digits, 1, mostDigits + 1))) return false;
    double magnitude = asFloat ? (float) number / (float) scale : (double) number / scale;
    value = negative ? -magnitude : magnitude;
    return true;
  }

  /** Every number has a decimal digit, but for "NaN" and "Infinity". */
  private static boolean isNoNumber(char[] text) {
    return !Search.any(
        0,
        text.length,
        i -> {
          char unit = Native.peek(text, i);
          return Ranges.isWithin(unit, '0', '9' + 1) | Native.equal(unit, 'N') | Native.equal(unit, 'I');
        });
  }
}
