package jbraid.overlay.jdk.internal.math;

import jbraid.runtime.FloatingNumeral;
import jbraid.runtime.Replace;

/** Skips the parser for a number that was just printed, and for the prover. */
final class FloatingDecimal_ {
  @Replace
  static double parseDouble(String text) {
    if (FloatingNumeral.canParse(text, false)) return FloatingNumeral.parse(text, false);
    return parseDouble$original(text);
  }

  static native double parseDouble$original(String text);

  @Replace
  static float parseFloat(String text) {
    if (FloatingNumeral.canParse(text, true)) return (float) FloatingNumeral.parse(text, true);
    return parseFloat$original(text);
  }

  static native float parseFloat$original(String text);
}
