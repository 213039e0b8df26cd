package jbraid.overlay.java.lang;

import jbraid.runtime.Decimals;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Prints a concrete value exactly, and a symbolic one as any text of a possible length. */
final class Double_ {
  @Replace
  static String toString(double value) {
    if (Native.isConcrete(value)) return toString$original(value);
    return String_.wrap(Decimals.ofAnyFloating());
  }

  static native String toString$original(double value);
}
