package jbraid.overlay.java.util.concurrent.atomic;

import jbraid.runtime.Replace;

/** The JVM can swap a long at once. */
final class AtomicLong_ {
  @Replace
  static boolean VMSupportsCS8() {
    return true;
  }
}
