package jbraid.overlay.java.util;

import jbraid.runtime.IterationOrder;

/** Lookups do not read these fields, so only iterating costs an approximation. */
final class ImmutableCollections_ {
  /** The initializer sets it after the salt, which it reads too. */
  private static Object EMPTY;

  static long get$SALT32L() {
    return EMPTY == null ? 0 : IterationOrder.SALT;
  }

  static boolean get$REVERSE() {
    return IterationOrder.IS_REVERSED;
  }
}
