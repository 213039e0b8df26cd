package jbraid.overlay.java.lang;

import jbraid.runtime.FloatingNumeral;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints a concrete value exactly, and a symbolic one as far as {@link FloatingNumeral} can. */
final class Double_ {
  @Replace
  static String toString(double value) {
    if (Native.isConcrete(value)) return toString$original(value);
    if (!FloatingNumeral.isSpecial(value)) return FloatingNumeral.print(value, false, false);
    // These may be literals.
    if (value != value) return toString$original(Double.NaN);
    if (value == 0) return 1 / value > 0 ? toString$original(0.0) : toString$original(-0.0);
    return value > 0 ? toString$original(Double.POSITIVE_INFINITY) : toString$original(Double.NEGATIVE_INFINITY);
  }

  static native String toString$original(double value);

  @Replace
  static String toHexString(double value) {
    if (Native.isConcrete(value)) return toHexString$original(value);
    return Double.isFinite(value) ? FloatingNumeral.print(value, false, true) : toString(value);
  }

  static native String toHexString$original(double value);
}
