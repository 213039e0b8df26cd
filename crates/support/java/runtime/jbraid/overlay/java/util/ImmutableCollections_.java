package jbraid.overlay.java.util;

import jbraid.runtime.IterationOrder;

/** Lookups do not read these fields, so only iterating costs an approximation. */
final class ImmutableCollections_ {
  static long get$SALT32L() {
    return IterationOrder.SALT;
  }

  static boolean get$REVERSE() {
    return IterationOrder.IS_REVERSED;
  }
}
