package jbraid.overlay.java.lang;

import jbraid.runtime.IntegerNumeral;
import jbraid.runtime.IntegerParser;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints without branching on the value, and parses without a loop over symbolic text. */
final class Long_ {
  /** Whether {@code valueOf} took this box from its cache. The engine sets and reads it. */
  private boolean isCached;

  @Replace
  static String toString(long value) {
    return IntegerNumeral.decimal(value);
  }

  @Replace
  static String toString(long value, int radix) {
    if (Native.isConcrete(radix) && radix == 10) return toString(value);
    return IntegerNumeral.print(value, Long.SIZE, radix, true);
  }

  @Replace
  static String toUnsignedString(long value, int radix) {
    return IntegerNumeral.print(value, Long.SIZE, radix, false);
  }

  @Replace
  static String toUnsignedString0(long value, int bitsPerDigit) {
    return toUnsignedString(value, 1 << bitsPerDigit);
  }

  @Replace
  static long parseLong(String text, int radix) {
    if (!IntegerParser.takes(text, radix)) return parseLong$original(text, radix);
    return IntegerParser.parse(text, radix, Long.SIZE);
  }

  static native long parseLong$original(String text, int radix);
}
