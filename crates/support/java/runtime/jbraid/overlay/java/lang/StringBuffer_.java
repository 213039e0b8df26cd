package jbraid.overlay.java.lang;

import jbraid.runtime.Chars;
import jbraid.runtime.Replace;

/** Makes the string by copying the array, without a loop. */
final class StringBuffer_ extends AbstractStringBuilder_ {
  /** The JDK's initializer only describes the serial form. */
  static void clinit$() {}

  @Replace
  @Override
  public String toString() {
    // JDKs differ in whether an empty result is the literal.
    return chars.length == 0 ? toString$original() : String_.wrap(Chars.copy(chars));
  }

  native String toString$original();
}
