package jbraid.runtime;

import jbraid.overlay.java.lang.invoke.VarHandle_;

/**
 * A variable handle for one thread, where every access mode is plain and no update fails spuriously.
 *
 * <p>A call is linked to the method here that has its name without the mode. It passes the
 * coordinates and then the operands, boxed. A call of the wrong type is a gap.
 */
abstract class Handle extends VarHandle_ {
  /** The type of the variable. */
  Class<?> type;

  int coordinates;
  boolean isReadOnly;

  /** Whether modes other than plain {@code get} and {@code set} are modelled. */
  boolean hasAllModes;

  abstract Object read(Object[] arguments);

  /** The value is in a box of exactly the variable's type. */
  abstract void write(Object[] arguments, Object value);

  Object get(Object[] arguments, boolean isPlain) {
    check(arguments, 0, isPlain);
    return read(arguments);
  }

  Object set(Object[] arguments, boolean isPlain) {
    check(arguments, 1, isPlain);
    write(arguments, operand(arguments, 0));
    return null;
  }

  Object getAndSet(Object[] arguments, boolean isPlain) {
    check(arguments, 1, isPlain);
    Object value = operand(arguments, 0);
    Object found = read(arguments);
    write(arguments, value);
    return found;
  }

  Object compareAndExchange(Object[] arguments, boolean isPlain) {
    check(arguments, 2, isPlain);
    Object expected = operand(arguments, 0);
    Object value = operand(arguments, 1);
    Object found = read(arguments);
    if (isSame(found, expected)) write(arguments, value);
    return found;
  }

  Object compareAndSet(Object[] arguments, boolean isPlain) {
    return isSame(compareAndExchange(arguments, isPlain), operand(arguments, 0));
  }

  Object getAndAdd(Object[] arguments, boolean isPlain) {
    check(arguments, 1, isPlain);
    if (!type.isPrimitive() || type == boolean.class) throw Raised.reworded(new UnsupportedOperationException());
    Object delta = operand(arguments, 0);
    Object found = read(arguments);
    if (type == float.class) write(arguments, (float) found + (float) delta);
    else if (type == double.class) write(arguments, (double) found + (double) delta);
    else writeBits(arguments, Boxed.toLong(found) + Boxed.toLong(delta));
    return found;
  }

  Object getAndBitwiseOr(Object[] arguments, boolean isPlain) {
    Object found = readBits(arguments, isPlain);
    writeBits(arguments, Boxed.toLong(found) | Boxed.toLong(operand(arguments, 0)));
    return found;
  }

  Object getAndBitwiseAnd(Object[] arguments, boolean isPlain) {
    Object found = readBits(arguments, isPlain);
    writeBits(arguments, Boxed.toLong(found) & Boxed.toLong(operand(arguments, 0)));
    return found;
  }

  Object getAndBitwiseXor(Object[] arguments, boolean isPlain) {
    Object found = readBits(arguments, isPlain);
    writeBits(arguments, Boxed.toLong(found) ^ Boxed.toLong(operand(arguments, 0)));
    return found;
  }

  /** Converts a value to the type that a call or a variable declares. */
  static Object convert(Object value, Class<?> type) {
    if (!Boxed.fits(value, type)) throw wrongType();
    return Boxed.widen(value, type);
  }

  static Error wrongType() {
    return Native.unsupported("a call of a variable handle with the wrong types");
  }

  private void check(Object[] arguments, int operands, boolean isPlain) {
    if (arguments.length != coordinates + operands) throw wrongType();
    if (!isPlain && !hasAllModes) throw Native.unsupported("atomic access to a view of bytes");
    if (operands > 0 && isReadOnly) throw Raised.reworded(new UnsupportedOperationException());
  }

  private Object operand(Object[] arguments, int index) {
    return convert(arguments[coordinates + index], type);
  }

  private boolean isSame(Object one, Object other) {
    if (!type.isPrimitive()) return one == other;
    if (type == float.class) {
      return Float.floatToRawIntBits((float) one) == Float.floatToRawIntBits((float) other);
    }
    if (type == double.class) {
      return Double.doubleToRawLongBits((double) one) == Double.doubleToRawLongBits((double) other);
    }
    return Boxed.toLong(one) == Boxed.toLong(other);
  }

  private Object readBits(Object[] arguments, boolean isPlain) {
    check(arguments, 1, isPlain);
    if (!type.isPrimitive() || type == float.class || type == double.class) {
      throw Raised.reworded(new UnsupportedOperationException());
    }
    return read(arguments);
  }

  private void writeBits(Object[] arguments, long bits) {
    write(arguments, type == long.class ? (Object) bits : Boxed.ofInt((int) bits, type));
  }
}
