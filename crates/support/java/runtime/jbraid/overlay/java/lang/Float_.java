package jbraid.overlay.java.lang;

import jbraid.runtime.FloatingNumeral;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints a concrete value exactly, and a symbolic one as far as {@link FloatingNumeral} can. */
final class Float_ {
  @Replace
  static String toString(float value) {
    if (Native.isConcrete(value)) return toString$original(value);
    if (!FloatingNumeral.isSpecial(value)) return FloatingNumeral.print(value, true, false);
    // These may be literals.
    if (value != value) return toString$original(Float.NaN);
    if (value == 0) return 1 / value > 0 ? toString$original(0.0f) : toString$original(-0.0f);
    return value > 0 ? toString$original(Float.POSITIVE_INFINITY) : toString$original(Float.NEGATIVE_INFINITY);
  }

  static native String toString$original(float value);

  @Replace
  static String toHexString(float value) {
    if (Native.isConcrete(value)) return toHexString$original(value);
    return Float.isFinite(value) ? FloatingNumeral.print(value, true, true) : toString(value);
  }

  static native String toHexString$original(float value);
}
