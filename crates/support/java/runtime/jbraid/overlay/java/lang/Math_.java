package jbraid.overlay.java.lang;

import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/**
 * A JVM replaces these functions with machine code whose last bit may differ from that of their
 * bytecode. So they are native, which makes them gaps, except where the result is specified.
 */
final class Math_ {
  private static final int FIRST_JDK_WITH_INTRINSIC_CBRT = 25;

  @Replace
  static native double sin(double value);

  @Replace
  static native double cos(double value);

  @Replace
  static native double tan(double value);

  @Replace
  static native double tanh(double value);

  @Replace
  static native double exp(double value);

  @Replace
  static native double log(double value);

  @Replace
  static native double log10(double value);

  @Replace
  static double cbrt(double value) {
    if (Native.jdkVersion() >= FIRST_JDK_WITH_INTRINSIC_CBRT) throw Native.unsupported("Math.cbrt");
    return StrictMath.cbrt(value);
  }

  @Replace
  static double pow(double base, double exponent) {
    if (Native.isConcrete(exponent)) {
      if (exponent == 0) return 1;
      if (exponent == 1) return base;
      // Both the bytecode and HotSpot's machine code multiply in this case.
      if (exponent == 2) return base * base;
      if (Native.isConcrete(base) && isInteger(base) && isInteger(exponent)) {
        // A power of integers is specified to be exact if a double can hold it.
        double power = StrictMath.pow(base, exponent);
        if (exponent > 0 && Math.abs(power) < 0x1p52) return power;
        if (base == 2 && Math.abs(exponent) <= Double.MAX_EXPONENT) return power;
      }
    }
    throw Native.unsupported("Math.pow with a symbolic or inexact result");
  }

  private static boolean isInteger(double value) {
    return value == (int) value;
  }
}
