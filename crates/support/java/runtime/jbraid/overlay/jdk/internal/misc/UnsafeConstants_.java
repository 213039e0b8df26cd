package jbraid.overlay.jdk.internal.misc;

/** What a JVM fills in, for a little-endian machine of 64 bits. */
final class UnsafeConstants_ {
  static int ADDRESS_SIZE0;
  static int PAGE_SIZE;
  static boolean UNALIGNED_ACCESS;

  static void clinit$() {
    ADDRESS_SIZE0 = 8;
    PAGE_SIZE = 4096;
    UNALIGNED_ACCESS = true;
  }
}
