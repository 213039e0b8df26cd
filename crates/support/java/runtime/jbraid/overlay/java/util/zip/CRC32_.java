package jbraid.overlay.java.util.zip;

import jbraid.runtime.Replace;

/** Needs no native library. The JDK takes the checksum of each time zone's rules. */
final class CRC32_ {
  private static final int POLYNOMIAL = 0xEDB88320;

  static void clinit$() {}

  @Replace
  static int update(int crc, int value) {
    int bits = ~crc ^ value & 0xFF;
    return ~step(step(step(step(bits))));
  }

  /** Divides by two more bits, without a branch. */
  private static int step(int bits) {
    int once = bits >>> 1 ^ -(bits & 1) & POLYNOMIAL;
    return once >>> 1 ^ -(once & 1) & POLYNOMIAL;
  }

  @Replace
  static int updateBytes0(int crc, byte[] bytes, int offset, int length) {
    for (int i = 0; i < length; i++) crc = update(crc, bytes[offset + i]);
    return crc;
  }
}
