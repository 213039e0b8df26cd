package jbraid.overlay.jdk.internal.misc;

import java.lang.reflect.Field;
import jbraid.runtime.Initializer;
import jbraid.runtime.Members;
import jbraid.runtime.Memory;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Fields and array elements for one thread, where every access is plain. See {@link Memory}. */
final class Unsafe_ {
  @Replace
  int arrayBaseOffset0(Class<?> type) {
    return Memory.ARRAY_BASE;
  }

  @Replace
  int arrayIndexScale0(Class<?> type) {
    return Memory.elementSize(type);
  }

  @Replace
  long objectFieldOffset0(Field field) {
    return objectFieldOffset1(field.getDeclaringClass(), field.getName());
  }

  @Replace
  long objectFieldOffset1(Class<?> type, String name) {
    int field = Members.findField(type, name);
    if (field < 0) throw Native.unsupported("the offset of a missing field");
    return field;
  }

  @Replace
  void ensureClassInitialized0(Class<?> type) {
    Initializer.initialize(type);
  }

  @Replace
  void throwException(Throwable thrown) throws Throwable {
    throw thrown;
  }

  @Replace
  void loadFence() {}

  @Replace
  void storeFence() {}

  @Replace
  void fullFence() {}

  @Replace
  void park(boolean isAbsolute, long time) {
    throw Native.unsupported("waiting for another thread");
  }

  /** The permit matters only to {@link #park}. */
  @Replace
  void unpark(Object thread) {}

  @Replace
  void copyMemory0(Object from, long fromOffset, Object to, long toOffset, long bytes) {
    Memory.copy(from, fromOffset, to, toOffset, bytes, 1);
  }

  @Replace
  void copySwapMemory0(Object from, long fromOffset, Object to, long toOffset, long bytes, long unit) {
    Memory.copy(from, fromOffset, to, toOffset, bytes, (int) unit);
  }

  @Replace
  void setMemory0(Object base, long offset, long bytes, byte value) {
    if (!Memory.isArray(base)) throw Native.unsupported("filling the memory of an object");
    for (long i = 0; i < bytes; i++) Memory.store(base, offset + i, 1, value);
  }

  @Replace
  Object getReference(Object base, long offset) {
    if (Memory.isArray(base)) return ((Object[]) base)[Memory.index(offset, 4)];
    return Members.readObject(base, (int) offset);
  }

  @Replace
  void putReference(Object base, long offset, Object value) {
    if (Memory.isArray(base)) ((Object[]) base)[Memory.index(offset, 4)] = value;
    else Members.write(base, (int) offset, value);
  }

  @Replace
  boolean getBoolean(Object base, long offset) {
    return getByte(base, offset) != 0;
  }

  @Replace
  void putBoolean(Object base, long offset, boolean value) {
    putByte(base, offset, (byte) Native.select(value, 1, 0));
  }

  @Replace
  byte getByte(Object base, long offset) {
    if (Memory.isArray(base)) return (byte) Memory.load(base, offset, 1);
    return (byte) Members.readInt(base, (int) offset);
  }

  @Replace
  void putByte(Object base, long offset, byte value) {
    if (Memory.isArray(base)) Memory.store(base, offset, 1, value);
    else Members.write(base, (int) offset, value);
  }

  @Replace
  short getShort(Object base, long offset) {
    if (Memory.isArray(base)) return (short) Memory.load(base, offset, 2);
    return (short) Members.readInt(base, (int) offset);
  }

  @Replace
  void putShort(Object base, long offset, short value) {
    if (Memory.isArray(base)) Memory.store(base, offset, 2, value);
    else Members.write(base, (int) offset, value);
  }

  @Replace
  char getChar(Object base, long offset) {
    if (Memory.isArray(base)) return (char) Memory.load(base, offset, 2);
    return (char) Members.readInt(base, (int) offset);
  }

  @Replace
  void putChar(Object base, long offset, char value) {
    if (Memory.isArray(base)) Memory.store(base, offset, 2, value);
    else Members.write(base, (int) offset, value);
  }

  @Replace
  int getInt(Object base, long offset) {
    if (Memory.isArray(base)) return (int) Memory.load(base, offset, 4);
    return Members.readInt(base, (int) offset);
  }

  @Replace
  void putInt(Object base, long offset, int value) {
    if (Memory.isArray(base)) Memory.store(base, offset, 4, value);
    else Members.write(base, (int) offset, value);
  }

  @Replace
  long getLong(Object base, long offset) {
    if (Memory.isArray(base)) return Memory.load(base, offset, 8);
    return Members.readLong(base, (int) offset);
  }

  @Replace
  void putLong(Object base, long offset, long value) {
    if (Memory.isArray(base)) Memory.store(base, offset, 8, value);
    else Members.write(base, (int) offset, value);
  }

  @Replace
  float getFloat(Object base, long offset) {
    if (Memory.isArray(base)) return Float.intBitsToFloat((int) Memory.load(base, offset, 4));
    return Members.readFloat(base, (int) offset);
  }

  @Replace
  void putFloat(Object base, long offset, float value) {
    if (Memory.isArray(base)) Memory.store(base, offset, 4, Float.floatToRawIntBits(value));
    else Members.write(base, (int) offset, value);
  }

  @Replace
  double getDouble(Object base, long offset) {
    if (Memory.isArray(base)) return Double.longBitsToDouble(Memory.load(base, offset, 8));
    return Members.readDouble(base, (int) offset);
  }

  @Replace
  void putDouble(Object base, long offset, double value) {
    if (Memory.isArray(base)) Memory.store(base, offset, 8, Double.doubleToRawLongBits(value));
    else Members.write(base, (int) offset, value);
  }

  @Replace
  Object compareAndExchangeReference(Object base, long offset, Object expected, Object value) {
    Object found = getReference(base, offset);
    if (found == expected) putReference(base, offset, value);
    return found;
  }

  @Replace
  boolean compareAndSetReference(Object base, long offset, Object expected, Object value) {
    return compareAndExchangeReference(base, offset, expected, value) == expected;
  }

  @Replace
  int compareAndExchangeInt(Object base, long offset, int expected, int value) {
    int found = getInt(base, offset);
    if (found == expected) putInt(base, offset, value);
    return found;
  }

  @Replace
  boolean compareAndSetInt(Object base, long offset, int expected, int value) {
    return compareAndExchangeInt(base, offset, expected, value) == expected;
  }

  @Replace
  long compareAndExchangeLong(Object base, long offset, long expected, long value) {
    long found = getLong(base, offset);
    if (found == expected) putLong(base, offset, value);
    return found;
  }

  @Replace
  boolean compareAndSetLong(Object base, long offset, long expected, long value) {
    return compareAndExchangeLong(base, offset, expected, value) == expected;
  }

  // Neither the order of memory nor alignment makes a difference.

  @Replace
  Object getReferenceVolatile(Object base, long offset) {
    return getReference(base, offset);
  }

  @Replace
  void putReferenceVolatile(Object base, long offset, Object value) {
    putReference(base, offset, value);
  }

  @Replace
  boolean getBooleanVolatile(Object base, long offset) {
    return getBoolean(base, offset);
  }

  @Replace
  void putBooleanVolatile(Object base, long offset, boolean value) {
    putBoolean(base, offset, value);
  }

  @Replace
  int getIntVolatile(Object base, long offset) {
    return getInt(base, offset);
  }

  @Replace
  void putIntVolatile(Object base, long offset, int value) {
    putInt(base, offset, value);
  }

  @Replace
  long getLongVolatile(Object base, long offset) {
    return getLong(base, offset);
  }

  @Replace
  void putLongVolatile(Object base, long offset, long value) {
    putLong(base, offset, value);
  }

  @Replace
  short getShortUnaligned(Object base, long offset) {
    return getShort(base, offset);
  }

  @Replace
  void putShortUnaligned(Object base, long offset, short value) {
    putShort(base, offset, value);
  }

  @Replace
  char getCharUnaligned(Object base, long offset) {
    return getChar(base, offset);
  }

  @Replace
  void putCharUnaligned(Object base, long offset, char value) {
    putChar(base, offset, value);
  }

  @Replace
  int getIntUnaligned(Object base, long offset) {
    return getInt(base, offset);
  }

  @Replace
  void putIntUnaligned(Object base, long offset, int value) {
    putInt(base, offset, value);
  }

  @Replace
  long getLongUnaligned(Object base, long offset) {
    return getLong(base, offset);
  }

  @Replace
  void putLongUnaligned(Object base, long offset, long value) {
    putLong(base, offset, value);
  }
}
