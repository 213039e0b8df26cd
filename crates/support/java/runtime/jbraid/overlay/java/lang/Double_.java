package jbraid.overlay.java.lang;

import jbraid.runtime.FloatingNumeral;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints a concrete value exactly, and a symbolic one as far as {@link FloatingNumeral} can. */
final class Double_ {
  @Replace
  static String toString(double value) {
    return Native.isConcrete(value) ? toString$original(value) : FloatingNumeral.toString(value, false, false);
  }

  static native String toString$original(double value);

  @Replace
  static String toHexString(double value) {
    return Native.isConcrete(value) ? toHexString$original(value) : FloatingNumeral.toString(value, false, true);
  }

  static native String toHexString$original(double value);
}
