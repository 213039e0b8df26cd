package jbraid.runtime;

/**
 * Classes, fields and methods, as the engine knows them. A member is named by a number.
 *
 * <p>As with {@link Native}, callers check the arguments first.
 */
public final class Members {
  private Members() {}

  /** The class of this name, which is a gap unless it is known and on the class path. */
  public static native Class<?> forName(String name);

  public static native String packageName(Class<?> type);

  public static native boolean isJdk(Class<?> type);

  /** Whether code on the class path may use the class's package. */
  public static native boolean isExported(Class<?> type);

  public static native boolean areNestMates(Class<?> one, Class<?> other);

  /** The flags in the class file, which for a nested class are not its modifiers. */
  public static native int classFlags(Class<?> type);

  public static native Class<?>[] interfaces(Class<?> type);

  /** The class around a local or anonymous class, and otherwise null. */
  public static native Class<?> enclosingClass(Class<?> type);

  /** Null unless the class is sealed. */
  public static native Class<?>[] permittedSubclasses(Class<?> type);

  /** The fields of a record's components, or null if the class is no record. */
  public static native int[] recordComponents(Class<?> type);

  /** The class that called the running method, not counting support code and reflective calls. */
  public static native Class<?> caller();

  /** The class of the innermost running method outside support code and the given class. */
  public static native Class<?> callerOf(Class<?> facade);

  /** The class on whose behalf a system property is being read, past the methods that only pass a key on. */
  public static native Class<?> askerOfProperty();

  /** The declared fields, in their order. */
  public static native int[] fields(Class<?> type);

  /** A declared or inherited field, or -1. */
  public static native int findField(Class<?> type, String name);

  public static native Class<?> fieldOwner(int field);

  public static native String fieldName(int field);

  public static native Class<?> fieldType(int field);

  public static native int fieldFlags(int field);

  // The holder has the field, or is ignored if that is static. The value fits the field's type.

  public static native int readInt(Object holder, int field);

  public static native long readLong(Object holder, int field);

  public static native float readFloat(Object holder, int field);

  public static native double readDouble(Object holder, int field);

  public static native Object readObject(Object holder, int field);

  public static native void write(Object holder, int field, int value);

  public static native void write(Object holder, int field, long value);

  public static native void write(Object holder, int field, float value);

  public static native void write(Object holder, int field, double value);

  public static native void write(Object holder, int field, Object value);

  /** The declared methods and constructors. */
  public static native int[] methods(Class<?> type);

  public static native String methodName(int method);

  public static native int methodFlags(int method);

  public static native Class<?>[] parameterTypes(int method);

  public static native Class<?> returnType(int method);

  // These dispatch on the receiver, and throw what the method throws. Each primitive argument is in
  // a box of exactly its type. The class of a static method is initialized.

  public static native void call(int method, Object receiver, Object[] arguments);

  public static native int callForInt(int method, Object receiver, Object[] arguments);

  public static native long callForLong(int method, Object receiver, Object[] arguments);

  public static native float callForFloat(int method, Object receiver, Object[] arguments);

  public static native double callForDouble(int method, Object receiver, Object[] arguments);

  public static native Object callForObject(int method, Object receiver, Object[] arguments);
}
