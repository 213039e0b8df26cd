package jbraid.overlay.java.lang;

import jbraid.runtime.FloatingNumeral;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints a concrete value exactly, and a symbolic one as far as {@link FloatingNumeral} can. */
final class Float_ {
  @Replace
  static String toString(float value) {
    return Native.isConcrete(value) ? toString$original(value) : FloatingNumeral.toString(value, true, false);
  }

  static native String toString$original(float value);

  @Replace
  static String toHexString(float value) {
    return Native.isConcrete(value) ? toHexString$original(value) : FloatingNumeral.toString(value, true, true);
  }

  static native String toHexString$original(float value);
}
