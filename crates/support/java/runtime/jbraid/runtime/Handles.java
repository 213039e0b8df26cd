package jbraid.runtime;

import java.lang.reflect.Modifier;
import java.util.Objects;
import jbraid.overlay.java.lang.invoke.VarHandle_;

/** The kinds of {@link Handle}. No constructor runs, because VarHandle's needs the JDK's linker. */
public final class Handles {
  private Handles() {}

  /** The holder is null for a static field. */
  public static VarHandle_ ofField(Class<?> holder, int field) {
    OfField handle = create(OfField.class, Members.fieldType(field), holder == null ? 0 : 1);
    handle.holder = holder;
    handle.field = field;
    handle.isReadOnly = Modifier.isFinal(Members.fieldFlags(field));
    return handle;
  }

  public static VarHandle_ ofElements(Class<?> arrayType) {
    OfElements handle = create(OfElements.class, arrayType.getComponentType(), 2);
    handle.arrayType = arrayType;
    return handle;
  }

  public static VarHandle_ ofBytes(Class<?> viewType, boolean isBigEndian) {
    if (!viewType.isArray()) throw new IllegalArgumentException(Messages.unknown());
    OfBytes handle = create(OfBytes.class, viewType.getComponentType(), 2);
    handle.size = Memory.elementSize(viewType);
    if (!handle.type.isPrimitive() || handle.size == 1) throw Raised.reworded(new UnsupportedOperationException());
    handle.isBigEndian = isBigEndian;
    handle.hasAllModes = false;
    return handle;
  }

  private static <T extends Handle> T create(Class<T> kind, Class<?> type, int coordinates) {
    T handle = kind.cast(Native.allocate(kind));
    handle.type = type;
    handle.coordinates = coordinates;
    handle.hasAllModes = true;
    return handle;
  }

  private static Object target(Object[] arguments, Class<?> type) {
    return Objects.requireNonNull(Handle.convert(arguments[0], type));
  }

  private static int index(Object[] arguments) {
    return (int) Handle.convert(arguments[1], int.class);
  }

  private static final class OfField extends Handle {
    Class<?> holder;
    int field;

    @Override
    Object read(Object[] arguments) {
      return Boxed.readField(holder == null ? null : target(arguments, holder), field, type);
    }

    @Override
    void write(Object[] arguments, Object value) {
      Boxed.writeField(holder == null ? null : target(arguments, holder), field, type, value);
    }
  }

  private static final class OfElements extends Handle {
    Class<?> arrayType;

    @Override
    Object read(Object[] arguments) {
      Object array = target(arguments, arrayType);
      // A JVM checks the new value against such an array even if it then stores nothing.
      if (arguments.length > 2 && array.getClass() != arrayType) {
        Handle.convert(arguments[arguments.length - 1], array.getClass().getComponentType());
      }
      return Boxed.readElement(array, index(arguments));
    }

    @Override
    void write(Object[] arguments, Object value) {
      Boxed.writeElement(target(arguments, arrayType), index(arguments), value);
    }
  }

  private static final class OfBytes extends Handle {
    int size;
    boolean isBigEndian;

    @Override
    Object read(Object[] arguments) {
      long bits = inOrder(Memory.load(arguments[0], offset(arguments), size));
      if (type == long.class) return bits;
      if (type == double.class) return Double.longBitsToDouble(bits);
      if (type == float.class) return Float.intBitsToFloat((int) bits);
      return Boxed.ofInt((int) bits, type);
    }

    @Override
    void write(Object[] arguments, Object value) {
      long bits;
      if (type == double.class) bits = Double.doubleToRawLongBits((double) value);
      else if (type == float.class) bits = Float.floatToRawIntBits((float) value);
      else bits = Boxed.toLong(value);
      Memory.store(arguments[0], offset(arguments), size, inOrder(bits));
    }

    private long inOrder(long bits) {
      return isBigEndian ? Memory.reverse(bits, size) : bits;
    }

    private long offset(Object[] arguments) {
      int length = ((byte[]) target(arguments, byte[].class)).length;
      int index = index(arguments);
      if (!Ranges.isBadSpan(index, size, length)) return Memory.ARRAY_BASE + (long) index;
      throw new ArrayIndexOutOfBoundsException(Messages.unknown());
    }
  }
}
