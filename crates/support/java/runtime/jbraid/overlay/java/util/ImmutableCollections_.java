package jbraid.overlay.java.util;

import jbraid.runtime.Native;

/**
 * Each run of a JVM picks its own order for iterating over {@code Set.of} and {@code Map.of}, so a
 * proof must cover them all. Lookups do not read these fields.
 */
final class ImmutableCollections_ {
  static long SALT32L;
  static boolean REVERSE;

  static void clinit$() {
    clinit$original();
    SALT32L = Native.anyInt() & 0xFFFF_FFFFL;
    REVERSE = Native.anyBoolean();
  }

  static native void clinit$original();
}
