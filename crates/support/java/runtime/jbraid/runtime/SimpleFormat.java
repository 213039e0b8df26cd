package jbraid.runtime;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Formattable;
import jbraid.overlay.java.lang.String_;
import jbraid.overlay.java.math.BigDecimal_;

/**
 * The format strings that need no {@link java.util.Formatter} and no locale: those that cannot fail
 * and that either hold only strings or have their output discarded or summarized. All others are
 * declined before any argument's {@code toString} has run.
 */
public final class SimpleFormat {
  private final char[] format;
  private final Object[] arguments;
  private final boolean discarded;
  /** Whether a specifier other than a plain {@code %s} gives any text of its width. */
  private final boolean summarized;
  /** Null in the first pass, which only checks. */
  private StringBuilder output;

  private int position;
  private int argumentsUsed;
  private int width;

  private SimpleFormat(char[] format, Object[] arguments, boolean discarded, boolean summarized) {
    this.summarized = summarized;
    this.format = format;
    this.arguments = arguments;
    this.discarded = discarded;
  }

  /** The formatted text, or null if the format is not simple. */
  public static String format(String format, Object[] arguments) {
    StringBuilder output = run(format, arguments, false, false);
    return output == null ? null : output.toString();
  }

  /** Has the side effects of formatting, or returns false if the format is not simple. */
  public static boolean discard(String format, Object[] arguments) {
    return run(format, arguments, true, false) != null;
  }

  /** For the prover: the text in any locale, or null unless a number is symbolic and the format cannot fail. */
  public static String summarize(String format, Object[] arguments) {
    if (arguments == null || !Native.isConcrete(arguments.length)) return null;
    boolean hasSymbolic = false;
    for (Object argument : arguments) hasSymbolic |= isSymbolicNumber(argument);
    StringBuilder output = hasSymbolic ? run(format, arguments, false, true) : null;
    return output == null ? null : output.toString();
  }

  private static boolean isSymbolicNumber(Object value) {
    if (value instanceof Double || value instanceof Float) return !Native.isConcrete(((Number) value).doubleValue());
    if (value instanceof Integer || value instanceof Long) return !Native.isConcrete(((Number) value).longValue());
    return value instanceof BigDecimal_ decimal && decimal.summarizes();
  }

  /** Beyond this scale, rounding can overflow. */
  private static boolean isTameDecimal(Object value) {
    return value != null && value.getClass() == BigDecimal.class && Ranges.isWithin(((BigDecimal) value).scale(), -999, 999);
  }

  private static StringBuilder run(String format, Object[] arguments, boolean discarded, boolean summarized) {
    if (format == null || arguments == null) return null;
    char[] units = String_.charsOf(format);
    if (!Native.isConcrete(units)) return null;
    SimpleFormat simple = new SimpleFormat(units, arguments, discarded, summarized);
    if (!simple.scan()) return null;
    simple.output = new StringBuilder();
    if (!simple.scan()) throw Native.unsupported("a toString that changes format arguments");
    return simple.output;
  }

  private boolean scan() {
    position = 0;
    argumentsUsed = 0;
    while (position < format.length) {
      char unit = format[position++];
      if (unit != '%' || skip('%')) {
        emit(unit);
      } else if (skip('n')) {
        if (output != null && !discarded) output.append(System.lineSeparator());
      } else if (!scanSpecifier()) {
        return false;
      }
    }
    return true;
  }

  private boolean scanSpecifier() {
    if (!skip('<')) argumentsUsed++;
    if (argumentsUsed == 0 || argumentsUsed > arguments.length) return false;
    Object argument = arguments[argumentsUsed - 1];
    if (skip('s')) return emitString(argument, false);
    if (!discarded && !summarized || !scanConversion(argument)) return false;
    if (output != null && summarized) output.append(Native.anyChars(Ranges.max(Native.anyInt(), width)));
    return true;
  }

  private boolean scanConversion(Object argument) {
    boolean isGrouped = skip(',');
    boolean zeroPadded = skip('0');
    boolean needsWidth = zeroPadded || skip('-');
    int start = position;
    if (skip('0') || !skipNumber() && needsWidth) return false;
    for (width = 0; start < position; start++) width = 10 * width + format[start] - '0';
    boolean hasPrecision = skip('.');
    if (hasPrecision && !skipNumber()) return false;

    boolean isFloating = argument instanceof Double || argument instanceof Float;
    if (skip('f')) return isFloating || summarized && isTameDecimal(argument);
    if (isGrouped && (position == format.length || format[position] != 'd')) return false;
    if (skip('e')) return isFloating;
    if (skip('s')) return !zeroPadded && emitString(argument, true);
    if (skip('b')) return !zeroPadded;
    if (hasPrecision) return false;
    if (skip('c')) return !zeroPadded && argument instanceof Character;
    if (!skip('d') && !skip('x')) return false;
    return argument instanceof Integer
        || argument instanceof Long
        || argument instanceof Short
        || argument instanceof Byte;
  }

  private boolean emitString(Object argument, boolean padded) {
    if (argument instanceof Formattable) return false;
    if (output == null) return true;
    String text;
    try {
      text = String.valueOf(argument);
    } catch (Exception thrown) {
      // A Formatter takes this for a failure of its output, and goes on.
      if (thrown instanceof IOException) throw Native.unsupported("a toString that throws an IOException");
      throw thrown;
    }
    if (text == null && padded) throw Native.unsupported("padding a toString that returns null");
    if (!discarded && !padded) output.append(text);
    return true;
  }

  private void emit(char unit) {
    if (output != null && !discarded) output.append(unit);
  }

  /** Takes two digits at most, so that no width overflows or exhausts memory. */
  private boolean skipNumber() {
    if (!skipDigit()) return false;
    skipDigit();
    return true;
  }

  private boolean skipDigit() {
    return skipBetween('0', '9');
  }

  private boolean skip(char unit) {
    return skipBetween(unit, unit);
  }

  private boolean skipBetween(char low, char high) {
    if (position == format.length || format[position] < low || format[position] > high) {
      return false;
    }
    position++;
    return true;
  }
}
