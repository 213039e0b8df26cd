package jbraid.overlay.jdk.internal.reflect;

import jbraid.runtime.Attributes;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The constants that annotations refer to. */
public final class ConstantPool_ {
  private Class<?> owner;

  static void closed$() {}

  public static ConstantPool_ of$(Class<?> owner) {
    ConstantPool_ pool = (ConstantPool_) Native.allocate(ConstantPool_.class);
    pool.owner = owner;
    return pool;
  }

  @Replace
  String getUTF8At(int index) {
    // A JVM does not intern it.
    return new String(Attributes.textAt(owner, index));
  }

  @Replace
  int getIntAt(int index) {
    return (int) getLongAt(index);
  }

  @Replace
  long getLongAt(int index) {
    return Attributes.bitsAt(owner, index);
  }

  @Replace
  float getFloatAt(int index) {
    return Float.intBitsToFloat(getIntAt(index));
  }

  @Replace
  double getDoubleAt(int index) {
    return Double.longBitsToDouble(getLongAt(index));
  }
}
