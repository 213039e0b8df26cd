package jbraid.overlay.java.util;

import jbraid.runtime.Sorting;

/** The contracts of sorting a range of primitives, which the callers have checked. */
final class DualPivotQuicksort_ {
  static native void sort(byte[] array, int from, int to);

  static void sort$contract(byte[] array, int from, int to) {
    if (!Sorting.summarize(array, from, to)) sort(array, from, to);
  }

  static native void sort(char[] array, int from, int to);

  static void sort$contract(char[] array, int from, int to) {
    if (!Sorting.summarize(array, from, to)) sort(array, from, to);
  }

  static native void sort(short[] array, int from, int to);

  static void sort$contract(short[] array, int from, int to) {
    if (!Sorting.summarize(array, from, to)) sort(array, from, to);
  }

  static native void sort(int[] array, int parallelism, int from, int to);

  static void sort$contract(int[] array, int parallelism, int from, int to) {
    if (!Sorting.summarize(array, from, to)) sort(array, parallelism, from, to);
  }

  static native void sort(long[] array, int parallelism, int from, int to);

  static void sort$contract(long[] array, int parallelism, int from, int to) {
    if (!Sorting.summarize(array, from, to)) sort(array, parallelism, from, to);
  }

  static native void sort(float[] array, int parallelism, int from, int to);

  static void sort$contract(float[] array, int parallelism, int from, int to) {
    if (!Sorting.summarize(array, from, to)) sort(array, parallelism, from, to);
  }

  static native void sort(double[] array, int parallelism, int from, int to);

  static void sort$contract(double[] array, int parallelism, int from, int to) {
    if (!Sorting.summarize(array, from, to)) sort(array, parallelism, from, to);
  }
}
