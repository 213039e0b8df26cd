package jbraid.runtime;

/** {@code multianewarray} where the number of rows is large or depends on input. */
public final class NestedArrays {
  private NestedArrays() {}

  /** An array of the given class, with the lengths from {@code dimension} on. None is negative. */
  public static Object allocate(Class<?> type, int[] lengths, int dimension) {
    Class<?> component = type.getComponentType();
    Object array = Native.newArray(component, lengths[dimension]);
    if (dimension + 1 < lengths.length) {
      Object[] rows = (Object[]) array;
      for (int i = 0; i < rows.length; i++) rows[i] = allocate(component, lengths, dimension + 1);
    }
    return array;
  }
}
