package jbraid.runtime;

/**
 * The heap as Unsafe sees it. The offset of a field is its number, and that of an element is as on a
 * little-endian JVM. Only the JDK gets here, and it stays within bounds.
 */
public final class Memory {
  public static final int ARRAY_BASE = 16;

  private Memory() {}

  public static int elementSize(Class<?> arrayType) {
    if (arrayType == boolean[].class || arrayType == byte[].class) return 1;
    if (arrayType == char[].class || arrayType == short[].class) return 2;
    return arrayType == long[].class || arrayType == double[].class ? 8 : 4;
  }

  /** Whether an offset into this object names an element rather than a field. */
  public static boolean isArray(Object base) {
    if (base == null) throw Native.unsupported("memory outside the heap");
    return base.getClass().isArray();
  }

  public static int index(long offset, int size) {
    int shift = size == 8 ? 3 : size >> 1;
    return (int) ((offset - ARRAY_BASE) >> shift);
  }

  /** So many bytes of a primitive array, in the low bits of the result. */
  public static long load(Object array, long offset, int size) {
    if (array instanceof byte[] bytes) {
      int first = index(offset, 1);
      long bits = 0;
      for (int i = 0; i < size; i++) bits |= (bytes[first + i] & 0xFFL) << 8 * i;
      return bits;
    }
    int index = wholeElement(array, offset, size);
    if (array instanceof int[] cells) return cells[index];
    if (array instanceof long[] cells) return cells[index];
    if (array instanceof char[] cells) return cells[index];
    if (array instanceof short[] cells) return cells[index];
    if (array instanceof float[] cells) return Float.floatToRawIntBits(cells[index]);
    if (array instanceof double[] cells) return Double.doubleToRawLongBits(cells[index]);
    return Native.select(((boolean[]) array)[index], 1, 0);
  }

  public static void store(Object array, long offset, int size, long bits) {
    if (array instanceof byte[] bytes) {
      int first = index(offset, 1);
      for (int i = 0; i < size; i++) bytes[first + i] = (byte) (bits >> 8 * i);
      return;
    }
    int index = wholeElement(array, offset, size);
    if (array instanceof int[] cells) cells[index] = (int) bits;
    else if (array instanceof long[] cells) cells[index] = bits;
    else if (array instanceof char[] cells) cells[index] = (char) bits;
    else if (array instanceof short[] cells) cells[index] = (short) bits;
    else if (array instanceof float[] cells) cells[index] = Float.intBitsToFloat((int) bits);
    else if (array instanceof double[] cells) cells[index] = Double.longBitsToDouble(bits);
    else ((boolean[]) array)[index] = (byte) bits != 0;
  }

  /** Copies between primitive arrays, reversing the bytes of each unit of {@code swapped} bytes. */
  public static void copy(
      Object from, long fromOffset, Object to, long toOffset, long bytes, int swapped) {
    if (!isArray(from) || !isArray(to)) throw Native.unsupported("copying the memory of an object");
    int size = Math.max(elementSize(from.getClass()), elementSize(to.getClass()));
    if (from.getClass() == to.getClass() && swapped == 1) {
      int count = (int) (bytes / size);
      Native.copy(from, index(fromOffset, size), to, index(toOffset, size), count);
      return;
    }
    size = Math.max(size, swapped);
    Object source = from == to ? Native.shallowCopy(from) : from;
    for (long done = 0; done < bytes; done += size) {
      long bits = load(source, fromOffset + done, size);
      store(to, toOffset + done, size, swapped == 1 ? bits : reverse(bits, size));
    }
  }

  /** Reverses the order of the low bytes. */
  public static long reverse(long bits, int size) {
    long reversed = 0;
    for (int i = 0; i < size; i++) reversed |= (bits >> 8 * i & 0xFF) << 8 * (size - 1 - i);
    return reversed;
  }

  private static int wholeElement(Object array, long offset, int size) {
    if (size != elementSize(array.getClass()) || (offset & size - 1) != 0) {
      throw Native.unsupported("reading or writing part of an array element");
    }
    return index(offset, size);
  }
}
