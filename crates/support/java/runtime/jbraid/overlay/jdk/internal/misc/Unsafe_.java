package jbraid.overlay.jdk.internal.misc;

import jbraid.runtime.Replace;

/**
 * An array layout, which lets the class initialize: sorting passes these numbers along without
 * using them. Every access to memory stays native, and so is a gap.
 */
final class Unsafe_ {
  @Replace
  int arrayBaseOffset0(Class<?> type) {
    return 16;
  }

  @Replace
  int arrayIndexScale0(Class<?> type) {
    if (type == boolean[].class || type == byte[].class) return 1;
    if (type == char[].class || type == short[].class) return 2;
    return type == long[].class || type == double[].class ? 8 : 4;
  }
}
