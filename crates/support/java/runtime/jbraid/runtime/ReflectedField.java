package jbraid.runtime;

import java.lang.reflect.Modifier;
import jbraid.overlay.jdk.internal.reflect.FieldAccessor_;

/** Reads and writes a field for reflection, after the JDK's code has checked the access. */
public final class ReflectedField implements FieldAccessor_ {
  private final int field;
  private final Class<?> owner;
  private final Class<?> type;
  private final boolean isStatic;
  private final boolean isReadOnly;

  public ReflectedField(int field, boolean isOpened) {
    this.field = field;
    owner = Members.fieldOwner(field);
    type = Members.fieldType(field);
    isStatic = Modifier.isStatic(Members.fieldFlags(field));
    isReadOnly = Modifier.isFinal(Members.fieldFlags(field)) && (isStatic || !isOpened || owner.isRecord());
    // An overlay may stand between the program and any other field of the JDK.
    if (Members.isJdk(owner) && !type.isPrimitive() && type != owner) {
      throw Native.unsupported("reflection on this field of the JDK");
    }
    Initializer.initialize(owner);
  }

  public Object get(Object holder) {
    checkHolder(holder);
    return Boxed.readField(holder, field, type);
  }

  public void set(Object holder, Object value) throws IllegalAccessException {
    checkHolder(holder);
    if (isReadOnly) throw new IllegalAccessException(Messages.unknown());
    Boxed.writeField(holder, field, type, Boxed.argument(value, type));
  }

  private void checkHolder(Object holder) {
    if (!isStatic && holder == null) throw Raised.nullPointer();
    if (!isStatic && !owner.isInstance(holder)) {
      throw Raised.reworded(new IllegalArgumentException());
    }
  }

  private Object getAs(Object holder, Class<?> wanted) {
    checkWidens(type, wanted);
    return Boxed.widen(get(holder), wanted);
  }

  private void setFrom(Object holder, Object value, Class<?> given) throws IllegalAccessException {
    checkWidens(given, type);
    set(holder, value);
  }

  /** The types are compared before anything else. */
  private static void checkWidens(Class<?> from, Class<?> to) {
    if (!from.isPrimitive() || !to.isPrimitive()) throw Raised.reworded(new IllegalArgumentException());
    Boxed.argument(Boxed.readElement(Native.newArray(from, 1), 0), to);
  }

  public boolean getBoolean(Object holder) {
    return (boolean) getAs(holder, boolean.class);
  }

  public void setBoolean(Object holder, boolean value) throws IllegalAccessException {
    setFrom(holder, value, boolean.class);
  }

  public byte getByte(Object holder) {
    return (byte) getAs(holder, byte.class);
  }

  public void setByte(Object holder, byte value) throws IllegalAccessException {
    setFrom(holder, value, byte.class);
  }

  public char getChar(Object holder) {
    return (char) getAs(holder, char.class);
  }

  public void setChar(Object holder, char value) throws IllegalAccessException {
    setFrom(holder, value, char.class);
  }

  public short getShort(Object holder) {
    return (short) getAs(holder, short.class);
  }

  public void setShort(Object holder, short value) throws IllegalAccessException {
    setFrom(holder, value, short.class);
  }

  public int getInt(Object holder) {
    return (int) getAs(holder, int.class);
  }

  public void setInt(Object holder, int value) throws IllegalAccessException {
    setFrom(holder, value, int.class);
  }

  public long getLong(Object holder) {
    return (long) getAs(holder, long.class);
  }

  public void setLong(Object holder, long value) throws IllegalAccessException {
    setFrom(holder, value, long.class);
  }

  public float getFloat(Object holder) {
    return (float) getAs(holder, float.class);
  }

  public void setFloat(Object holder, float value) throws IllegalAccessException {
    setFrom(holder, value, float.class);
  }

  public double getDouble(Object holder) {
    return (double) getAs(holder, double.class);
  }

  public void setDouble(Object holder, double value) throws IllegalAccessException {
    setFrom(holder, value, double.class);
  }
}
