package jbraid.runtime;

/** Reads, writes and converts values whose type is known only at run time, and so are boxed. */
public final class Boxed {
  private Boxed() {}

  /** Whether a variable of this type takes the value, after unboxing and widening (JLS 5.1.2). */
  public static boolean fits(Object value, Class<?> type) {
    if (!type.isPrimitive()) return value == null || type.isInstance(value);
    if (value instanceof Boolean) return type == boolean.class;
    if (value instanceof Character) return type == char.class || rank(type) >= rank(int.class);
    return value != null && rank(value.getClass()) > 0 && rank(value.getClass()) <= rank(type);
  }

  /** A value that {@link #fits}, in a box of exactly this type. */
  public static Object widen(Object value, Class<?> type) {
    if (rank(type) == 0 || !type.isPrimitive()) return value;
    Number number = value instanceof Character unit ? Integer.valueOf(unit) : (Number) value;
    if (type == int.class) return number.intValue();
    if (type == long.class) return number.longValue();
    if (type == double.class) return number.doubleValue();
    if (type == float.class) return number.floatValue();
    if (type == short.class) return number.shortValue();
    return number;
  }

  /** Converts a value as reflection does. */
  public static Object argument(Object value, Class<?> type) {
    if (!fits(value, type)) throw new IllegalArgumentException(Messages.unknown());
    return widen(value, type);
  }

  /** An equal box that is from no cache. */
  public static Object copy(Object box) {
    Object copy = Native.shallowCopy(box);
    int isCached = Members.findField(box.getClass(), "isCached");
    if (isCached >= 0) Members.write(copy, isCached, 0);
    return copy;
  }

  /** The place of a numeric type or its box in the order of widening, and 0 for any other. */
  private static int rank(Class<?> type) {
    if (type == int.class || type == Integer.class) return 3;
    if (type == long.class || type == Long.class) return 4;
    if (type == byte.class || type == Byte.class) return 1;
    if (type == short.class || type == Short.class) return 2;
    if (type == float.class || type == Float.class) return 5;
    return type == double.class || type == Double.class ? 6 : 0;
  }

  /** Boxes a value of a type that the JVM computes with as an int. */
  public static Object ofInt(int value, Class<?> type) {
    if (type == int.class) return value;
    if (type == boolean.class) return value != 0;
    if (type == char.class) return (char) value;
    if (type == byte.class) return (byte) value;
    return (short) value;
  }

  /** The value of a box that is not a Float or Double. */
  public static long toLong(Object box) {
    if (box instanceof Boolean flag) return Native.select(flag, 1, 0);
    return box instanceof Character unit ? unit : ((Number) box).longValue();
  }

  public static Object readField(Object holder, int field, Class<?> type) {
    if (!type.isPrimitive()) return Members.readObject(holder, field);
    if (type == long.class) return Members.readLong(holder, field);
    if (type == float.class) return Members.readFloat(holder, field);
    if (type == double.class) return Members.readDouble(holder, field);
    return ofInt(Members.readInt(holder, field), type);
  }

  /** The value is in a box of exactly the field's type. */
  public static void writeField(Object holder, int field, Class<?> type, Object value) {
    if (!type.isPrimitive()) Members.write(holder, field, value);
    else if (type == long.class) Members.write(holder, field, (long) value);
    else if (type == float.class) Members.write(holder, field, (float) value);
    else if (type == double.class) Members.write(holder, field, (double) value);
    else Members.write(holder, field, (int) toLong(value));
  }

  public static Object readElement(Object array, int index) {
    if (array instanceof Object[] cells) return cells[index];
    if (array instanceof int[] cells) return cells[index];
    if (array instanceof long[] cells) return cells[index];
    if (array instanceof byte[] cells) return cells[index];
    if (array instanceof char[] cells) return cells[index];
    if (array instanceof short[] cells) return cells[index];
    if (array instanceof float[] cells) return cells[index];
    if (array instanceof double[] cells) return cells[index];
    return ((boolean[]) array)[index];
  }

  /** The value is in a box of exactly the element type. */
  public static void writeElement(Object array, int index, Object value) {
    if (array instanceof Object[] cells) cells[index] = value;
    else if (array instanceof int[] cells) cells[index] = (int) value;
    else if (array instanceof long[] cells) cells[index] = (long) value;
    else if (array instanceof byte[] cells) cells[index] = (byte) value;
    else if (array instanceof char[] cells) cells[index] = (char) value;
    else if (array instanceof short[] cells) cells[index] = (short) value;
    else if (array instanceof float[] cells) cells[index] = (float) value;
    else if (array instanceof double[] cells) cells[index] = (double) value;
    else ((boolean[]) array)[index] = (boolean) value;
  }
}
