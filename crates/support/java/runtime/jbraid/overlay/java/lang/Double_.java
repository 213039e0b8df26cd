package jbraid.overlay.java.lang;

import jbraid.runtime.FloatingNumeral;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints a concrete value exactly, and a symbolic one as far as {@link FloatingNumeral} can. */
final class Double_ {
  @Replace
  static String toString(double value) {
    if (Native.isConcrete(value)) return toString$original(value);
    return FloatingNumeral.print(value, false, false);
  }

  static native String toString$original(double value);

  @Replace
  static String toHexString(double value) {
    if (Native.isConcrete(value)) return toHexString$original(value);
    return FloatingNumeral.print(value, false, true);
  }

  static native String toHexString$original(double value);
}
