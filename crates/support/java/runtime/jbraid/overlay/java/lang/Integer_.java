package jbraid.overlay.java.lang;

import jbraid.runtime.Decimals;
import jbraid.runtime.Replace;

/** Prints without branching on the value. */
public final class Integer_ {
  /** The JDK's constructor, which unlike {@code valueOf} does not consult the cache. */
  public Integer_(int value) {}

  @Replace
  static String toString(int value) {
    return String_.wrap(Decimals.of(value));
  }
}
