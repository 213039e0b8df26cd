package jbraid.overlay.java.util;

import jbraid.runtime.Native;
import jbraid.runtime.Ranges;
import jbraid.runtime.Replace;

/** Fills arrays of characters without a loop. */
final class Arrays_ {
  @Replace
  static void fill(char[] array, char value) {
    Native.fill(array, 0, array.length, value);
  }

  @Replace
  static void fill(char[] array, int from, int to, char value) {
    if (Ranges.isBadRange(from, to, array.length)) rangeCheck(array.length, from, to);
    Native.fill(array, from, to, value);
  }

  static native void rangeCheck(int length, int from, int to);
}
