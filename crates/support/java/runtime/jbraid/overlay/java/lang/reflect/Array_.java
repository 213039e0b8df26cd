package jbraid.overlay.java.lang.reflect;

import jbraid.runtime.Boxed;
import jbraid.runtime.Native;
import jbraid.runtime.NestedArrays;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;

/** Creates, measures, reads and writes arrays of any class. */
final class Array_ {
  private static final int MAX_DIMENSIONS = 255;

  @Replace
  static Object newArray(Class<?> component, int length) {
    if (component == null) throw Raised.nullPointer();
    if (length < 0) throw new NegativeArraySizeException(Integer.toString(length));
    int dimensions = 1;
    for (Class<?> inner = component; inner.isArray(); inner = inner.getComponentType()) {
      dimensions++;
    }
    if (dimensions > MAX_DIMENSIONS || component == void.class) {
      throw Raised.reworded(new IllegalArgumentException());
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
    if (array == null) throw Raised.nullPointer();
    throw Raised.reworded(new IllegalArgumentException());
  }

  @Replace
  static Object multiNewArray(Class<?> component, int[] lengths) {
    if (component == null || lengths == null) throw Raised.nullPointer();
    if (lengths.length == 0) throw Raised.reworded(new IllegalArgumentException());
    for (int length : lengths) {
      if (length < 0) throw new NegativeArraySizeException(Integer.toString(length));
    }
    Class<?> type = component;
    for (int i = 0; i < lengths.length; i++) type = newArray(type, 0).getClass();
    return NestedArrays.allocate(type, lengths, 0);
  }

  /** A JVM makes a new box each time. */
  @Replace
  static Object get(Object array, int index) {
    checkIndex(array, index);
    Object element = Boxed.readElement(array, index);
    return array instanceof Object[] ? element : Boxed.copy(element);
  }

  @Replace
  static void set(Object array, int index, Object value) {
    getLength(array);
    Class<?> type = array.getClass().getComponentType();
    if (type.isPrimitive() && value == null) throw Raised.reworded(new IllegalArgumentException());
    checkIndex(array, index);
    Boxed.writeElement(array, index, Boxed.argument(value, type));
  }

  private static void checkIndex(Object array, int index) {
    if (index >= getLength(array) | index < 0) throw new ArrayIndexOutOfBoundsException();
  }

  private static Object getAs(Object array, int index, Class<?> type) {
    if (array instanceof Object[]) throw Raised.reworded(new IllegalArgumentException());
    return Boxed.argument(get(array, index), type);
  }

  private static void setPrimitive(Object array, int index, Object value) {
    if (array instanceof Object[]) throw Raised.reworded(new IllegalArgumentException());
    set(array, index, value);
  }

  @Replace
  static boolean getBoolean(Object array, int index) {
    return (boolean) getAs(array, index, boolean.class);
  }

  @Replace
  static void setBoolean(Object array, int index, boolean value) {
    setPrimitive(array, index, value);
  }

  @Replace
  static byte getByte(Object array, int index) {
    return (byte) getAs(array, index, byte.class);
  }

  @Replace
  static void setByte(Object array, int index, byte value) {
    setPrimitive(array, index, value);
  }

  @Replace
  static char getChar(Object array, int index) {
    return (char) getAs(array, index, char.class);
  }

  @Replace
  static void setChar(Object array, int index, char value) {
    setPrimitive(array, index, value);
  }

  @Replace
  static short getShort(Object array, int index) {
    return (short) getAs(array, index, short.class);
  }

  @Replace
  static void setShort(Object array, int index, short value) {
    setPrimitive(array, index, value);
  }

  @Replace
  static int getInt(Object array, int index) {
    return (int) getAs(array, index, int.class);
  }

  @Replace
  static void setInt(Object array, int index, int value) {
    setPrimitive(array, index, value);
  }

  @Replace
  static long getLong(Object array, int index) {
    return (long) getAs(array, index, long.class);
  }

  @Replace
  static void setLong(Object array, int index, long value) {
    setPrimitive(array, index, value);
  }

  @Replace
  static float getFloat(Object array, int index) {
    return (float) getAs(array, index, float.class);
  }

  @Replace
  static void setFloat(Object array, int index, float value) {
    setPrimitive(array, index, value);
  }

  @Replace
  static double getDouble(Object array, int index) {
    return (double) getAs(array, index, double.class);
  }

  @Replace
  static void setDouble(Object array, int index, double value) {
    setPrimitive(array, index, value);
  }
}
