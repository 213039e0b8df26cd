package jbraid.overlay.java.lang;

import jbraid.runtime.IntegerNumeral;
import jbraid.runtime.IntegerParser;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints without branching on the value, and parses without a loop over symbolic text. */
public final class Integer_ {
  /** Whether {@code valueOf} took this box from its cache. The engine sets and reads it. */
  private boolean isCached;

  /** The JDK's constructor, which unlike {@code valueOf} does not consult the cache. */
  public Integer_(int value) {}

  @Replace
  static String toString(int value) {
    return IntegerNumeral.decimal(value);
  }

  @Replace
  static String toString(int value, int radix) {
    if (Native.isConcrete(radix) && radix == 10) return toString(value);
    return IntegerNumeral.print(value, Integer.SIZE, radix, true);
  }

  @Replace
  static String toUnsignedString(int value, int radix) {
    return IntegerNumeral.print(value & 0xFFFFFFFFL, Integer.SIZE, radix, false);
  }

  @Replace
  static String toUnsignedString0(int value, int bitsPerDigit) {
    return toUnsignedString(value, 1 << bitsPerDigit);
  }

  @Replace
  static int parseInt(String text, int radix) {
    if (!IntegerParser.takes(text, radix)) return parseInt$original(text, radix);
    return (int) IntegerParser.parse(text, radix, Integer.SIZE);
  }

  static native int parseInt$original(String text, int radix);
}
