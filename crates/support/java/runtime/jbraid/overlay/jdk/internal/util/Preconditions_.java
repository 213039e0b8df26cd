package jbraid.overlay.jdk.internal.util;

import java.util.function.BiFunction;
import jbraid.overlay.java.lang.Integer_;
import jbraid.runtime.Replace;

/**
 * Boxes the numbers of a failed check afresh. Going through the cache would split each symbolic one
 * into 257 cases for the sake of an identity that nothing tests.
 */
final class Preconditions_ {
  @Replace
  static RuntimeException outOfBoundsCheckIndex(BiFunction<?, ?, ?> maker, int index, int length) {
    return outOfBounds(maker, "checkIndex", box(index), box(length));
  }

  @Replace
  static RuntimeException outOfBoundsCheckFromToIndex(
      BiFunction<?, ?, ?> maker, int from, int to, int length) {
    return outOfBounds(maker, "checkFromToIndex", box(from), box(to), box(length));
  }

  @Replace
  static RuntimeException outOfBoundsCheckFromIndexSize(
      BiFunction<?, ?, ?> maker, int from, int count, int length) {
    return outOfBounds(maker, "checkFromIndexSize", box(from), box(count), box(length));
  }

  static native RuntimeException outOfBounds(BiFunction<?, ?, ?> maker, String kind, Number... all);

  private static Number box(int value) {
    return (Number) (Object) new Integer_(value);
  }
}
