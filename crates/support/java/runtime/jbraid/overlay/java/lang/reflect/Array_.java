package jbraid.overlay.java.lang.reflect;

import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Creates and measures arrays of any class. */
final class Array_ {
  private static final int MAX_DIMENSIONS = 255;

  @Replace
  static Object newArray(Class<?> component, int length) {
    if (component == null) throw new NullPointerException();
    if (length < 0) throw new NegativeArraySizeException(Integer.toString(length));
    int dimensions = 1;
    for (Class<?> inner = component; inner.isArray(); inner = inner.getComponentType()) {
      dimensions++;
    }
    if (dimensions > MAX_DIMENSIONS || component == void.class) {
      throw new IllegalArgumentException();
    }
    return Native.newArray(component, length);
  }

  @Replace
  static int getLength(Object array) {
    if (array instanceof Object[] cells) return cells.length;
    if (array instanceof int[] cells) return cells.length;
    if (array instanceof char[] cells) return cells.length;
    if (array instanceof byte[] cells) return cells.length;
    if (array instanceof long[] cells) return cells.length;
    if (array instanceof double[] cells) return cells.length;
    if (array instanceof boolean[] cells) return cells.length;
    if (array instanceof float[] cells) return cells.length;
    if (array instanceof short[] cells) return cells.length;
    if (array == null) throw new NullPointerException();
    throw new IllegalArgumentException(Messages.unknown());
  }
}
