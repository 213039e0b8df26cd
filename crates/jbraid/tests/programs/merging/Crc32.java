// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** A bit-by-bit CRC-32 and a branch-free one agree on 8 bytes. */
public class Crc32 {
  public static void main(String[] args) {
    int slow = -1, fast = -1;
    for (int i = 0; i < 8; i++) {
      int next = Verifier.nondetByte() & 0xFF;
      slow ^= next;
      fast ^= next;
      for (int bit = 0; bit < 8; bit++) {
        if ((slow & 1) != 0) slow = (slow >>> 1) ^ 0xEDB88320;
        else slow >>>= 1;
        fast = (fast >>> 1) ^ (0xEDB88320 & -(fast & 1));
      }
    }
    assert slow == fast;
  }
}
