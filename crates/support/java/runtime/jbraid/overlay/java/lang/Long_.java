package jbraid.overlay.java.lang;

import jbraid.runtime.Decimals;
import jbraid.runtime.Replace;

/** Prints without branching on the value. */
final class Long_ {
  @Replace
  static String toString(long value) {
    return String_.wrap(Decimals.of(value));
  }
}
