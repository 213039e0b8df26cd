package jbraid.overlay.jdk.internal.util;

import jbraid.overlay.jdk.internal.access.JavaLangAccess_;
import jbraid.overlay.jdk.internal.access.SharedSecrets_;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Compares arrays cell by cell, where the JDK reads whole words through Unsafe. */
final class ArraysSupport_ {
  /** The JDK's initializer only serves the reading of whole words. */
  static void clinit$() {}

  static JavaLangAccess_ get$JLA() {
    return SharedSecrets_.getJavaLangAccess();
  }

  /** Tells the caller that all elements are left for it to compare. */
  @Replace
  static int vectorizedMismatch(
      Object left, long leftOffset, Object right, long rightOffset, int count, int log2Scale) {
    return ~count;
  }

  // The JDK's code expects no long or double to be left, and reads the bits of a NaN.

  @Replace
  static int mismatch(long[] left, long[] right, int count) {
    return mismatch(left, 0, right, 0, count);
  }

  @Replace
  static int mismatch(long[] left, int leftFrom, long[] right, int rightFrom, int count) {
    for (int i = 0; i < count; i++) {
      if (left[leftFrom + i] != right[rightFrom + i]) return i;
    }
    return -1;
  }

  @Replace
  static int mismatch(float[] left, float[] right, int count) {
    return mismatch(left, 0, right, 0, count);
  }

  @Replace
  static int mismatch(float[] left, int leftFrom, float[] right, int rightFrom, int count) {
    for (int i = 0; i < count; i++) {
      if (Float.compare(left[leftFrom + i], right[rightFrom + i]) != 0) return i;
    }
    return -1;
  }

  @Replace
  static int mismatch(double[] left, double[] right, int count) {
    return mismatch(left, 0, right, 0, count);
  }

  @Replace
  static int mismatch(double[] left, int leftFrom, double[] right, int rightFrom, int count) {
    for (int i = 0; i < count; i++) {
      if (Double.compare(left[leftFrom + i], right[rightFrom + i]) != 0) return i;
    }
    return -1;
  }

  /** The prover only needs to know that a buffer grows enough. */
  static int newLength$contract(int length, int leastGrowth, int preferredGrowth) {
    int least = length + leastGrowth;
    if (Native.isConcrete(least) || length < 0 || least <= length) {
      return newLength(length, leastGrowth, preferredGrowth);
    }
    int any = Native.anyInt() & Integer.MAX_VALUE;
    Native.assume(Native.less(any, least) ^ true);
    return any;
  }

  static native int newLength(int length, int leastGrowth, int preferredGrowth);
}
