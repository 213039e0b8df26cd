package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/**
 * Results of which the prover knows only a little, so that it need not follow the loops that make
 * them. A result is an unknown function of its operands: equal calls agree.
 */
public final class Summaries {
  // Each function has a number of its own.
  static final int FIRST = 1;
  static final int LAST = 2;
  static final int OPERAND = 3;
  static final int HASH = 4;
  static final int OCCURRENCE = 5;
  static final int REPLACED = 6;
  static final int CASE_MAPPED = 7;
  static final int CASELESS_ORDER = 8;
  static final int PARSED_INTEGER = 9;
  static final int PARSED_FLOATING = 10;
  static final int PRINTED_FLOATING = 11;
  static final int ENCODED = 12;
  static final int DECODED = 13;
  public static final int CHARACTER_PROPERTIES = 14;
  public static final int MATCHED = 15;
  static final int URL_ENCODED = 16;
  static final int CODE_POINTS = 17;
  static final int DECIMAL = 100;
  static final int PARSED_DECIMAL = 101;
  static final int PRINTED_DECIMAL = 102;
  static final int DECIMAL_OF_DOUBLE = 103;
  static final int DECIMAL_HASH = 104;
  static final int SUM = 105;
  static final int ROUNDED_SUM = 106;
  static final int PRODUCT = 107;
  static final int POWER = 108;
  static final int SCALED_QUOTIENT = 109;
  static final int EXACT_QUOTIENT = 110;
  static final int ROUNDED_QUOTIENT = 111;
  static final int INTEGRAL_QUOTIENT = 112;
  static final int REMAINDER = 113;
  static final int RESCALED = 114;
  static final int ROUNDED = 115;
  static final int STRIPPED = 116;
  static final int TRUNCATED = 117;
  static final int AS_DOUBLE = 118;
  static final int AS_FLOAT = 119;
  static final int DECIMAL_OF_WORDS = 120;

  // The parts of a result. Those from 0 on are its elements.
  private static final int LENGTH = -1;
  private static final int NUMBER = -2;

  private Summaries() {}

  /** The name of an operation with one more operand. It must only ever serve as a name. */
  public static int name(int name, char[] text) {
    int withUnits = name(name, Native.peek(text, Native.everyIndex()));
    return name(withUnits, text.length);
  }

  public static int name(int name, int operand) {
    return Native.unknown(OPERAND, name, operand);
  }

  static int name(int name, long operand) {
    return name(name(name, (int) operand), (int) (operand >> 32));
  }

  /** The nth number that an operation yields. */
  public static int number(int name, int nth) {
    return Native.unknown(name, NUMBER - nth, 0);
  }

  public static boolean truth(int name, int nth) {
    return Native.less(number(name, nth), 0);
  }

  static long longNumber(int name, int nth) {
    return (long) number(name, nth) << 32 | number(name, nth + 1) & 0xFFFFFFFFL;
  }

  static int element(int name, int index) {
    return Native.unknown(name, index, 0);
  }

  /** The length of a result, between bounds that are not negative. */
  static int length(int name, int least, long most) {
    int limit = (int) Native.select(Native.less(most, Integer.MAX_VALUE), most, Integer.MAX_VALUE);
    return Ranges.clamp(Native.unknown(name, LENGTH, 0), least, limit) & Integer.MAX_VALUE;
  }

  /** A string with these units, which is the literal or a new one if it is empty. */
  public static String newOrEmpty(char[] units) {
    return Native.equal(units.length, 0) & Native.anyBoolean() ? "" : String_.wrap(units);
  }

  /** Any text of at most this length, unrelated to earlier results. */
  public static char[] anyText(int longest) {
    return Native.anyChars(Ranges.min(Native.anyInt() & Integer.MAX_VALUE, longest));
  }
}
