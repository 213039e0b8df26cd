package jbraid.overlay.jdk.internal.misc;

import jbraid.runtime.Replace;

/** There is no archive of preinitialized classes, so each class builds its own caches. */
final class CDS_ {
  /** Leaves every flag off. */
  static void clinit$() {}

  @Replace
  static void initializeFromArchive(Class<?> type) {}

  /** Not zero, so that ImmutableCollections reads no clock. Its overlay then drops the seed. */
  @Replace
  static long getRandomSeedForDumping() {
    return 1;
  }
}
