package jbraid.overlay.jdk.internal.math;

import jbraid.runtime.FewValues;
import jbraid.runtime.Replace;

/** The JDK finds the digits by products of 128 bits, with factors from a large table. */
final class FormattedFPDecimal_ {
  @Replace
  static FormattedFPDecimal_ valueOf(double value, int precision, char form) {
    return valueOf$original(FewValues.of(value), precision, form);
  }

  static native FormattedFPDecimal_ valueOf$original(double value, int precision, char form);
}
