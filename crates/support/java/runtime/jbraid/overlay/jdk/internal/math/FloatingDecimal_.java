package jbraid.overlay.jdk.internal.math;

import jbraid.runtime.FloatingParser;
import jbraid.runtime.Replace;

/** Takes the cases of symbolic text that {@link FloatingParser} has a formula for. */
final class FloatingDecimal_ {
  @Replace
  static double parseDouble(String text) {
    FloatingParser parser = new FloatingParser(false);
    return parser.parses(text) ? parser.value : parseDouble$original(text);
  }

  static native double parseDouble$original(String text);

  @Replace
  static float parseFloat(String text) {
    FloatingParser parser = new FloatingParser(true);
    return parser.parses(text) ? (float) parser.value : parseFloat$original(text);
  }

  static native float parseFloat$original(String text);
}
