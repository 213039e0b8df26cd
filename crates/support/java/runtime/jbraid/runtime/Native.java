package jbraid.runtime;

/**
 * The primitives that the engine implements. None throws: callers check the arguments first.
 *
 * <p>Arrays may have symbolic length and content. Copying, filling and resizing them costs the same
 * at any length, whereas a loop over a symbolic length blocks a proof.
 */
public final class Native {
  private Native() {}

  // Any value of the type. These add executions, and are not reported as inputs.

  public static native boolean anyBoolean();

  public static native byte anyByte();

  public static native char anyChar();

  public static native short anyShort();

  public static native int anyInt();

  public static native long anyLong();

  public static native float anyFloat();

  public static native double anyDouble();

  /** A new array of the given length, which is not negative, with any content. */
  public static native char[] anyChars(int length);

  // Inputs: reported with a violation, and fed to its replay.

  public static native boolean inputBoolean();

  public static native byte inputByte();

  public static native char inputChar();

  public static native short inputShort();

  public static native int inputInt();

  public static native long inputLong();

  public static native float inputFloat();

  public static native double inputDouble();

  /** A new array of any length and content, reported as a string. */
  public static native char[] inputChars();

  /** Drops the executions in which the condition is false. */
  public static native void assume(boolean holds);

  /** Drops the executions in which the JVM would throw {@link OutOfMemoryError}. */
  public static native void assumeEnoughMemory(boolean holds);

  /** Notes that the path has passed a coverage goal. */
  public static native void mark(int method, int ordinal);

  /** Ends the path well. */
  public static native void halt();

  /** Ends the path as a gap that names a literal. Write {@code throw Native.unsupported(...)}. */
  public static native Error unsupported(String what);

  public static native boolean isConcrete(int value);

  public static native boolean isConcrete(long value);

  public static native boolean isConcrete(float value);

  public static native boolean isConcrete(double value);

  /** Whether this is one known array, of known length and content. */
  public static native boolean isConcrete(char[] array);

  public static native boolean isConcrete(byte[] array);

  // javac turns the value of `a < b` or `!a` into a branch. These do not branch, and neither do the
  // operators &, | and ^ on their results.

  public static native boolean equal(int left, int right);

  public static native boolean less(int left, int right);

  public static native boolean less(long left, long right);

  /** The conditional operator without a branch. */
  public static native int select(boolean condition, int then, int otherwise);

  public static native long select(boolean condition, long then, long otherwise);

  /** A constant that the value never exceeds, found without a solver. */
  public static native int upperBound(int value);

  /** A constant that the value is never below, found without a solver. */
  public static native int lowerBound(int value);

  /** {@link System#arraycopy} without its checks. The ranges may overlap, and may be empty. */
  public static native void copy(Object from, int fromIndex, Object to, int toIndex, int length);

  /** Whether it is plain without a solver that the second array could store each element of the first. */
  public static native boolean fitsInto(Object from, Object to);

  /** Sets the cells from {@code from} up to but excluding {@code to}. */
  public static native void fill(char[] array, int from, int to, char value);

  /** Changes the length in place. Cells beyond the old length are unspecified until written. */
  public static native void resize(char[] array, int length);

  /** A new object or array of the same class with the same fields or cells. */
  public static native Object shallowCopy(Object objectOrArray);

  /** A new zeroed array. The component is not void and the length is not negative. */
  public static native Object newArray(Class<?> component, int length);

  /** A new instance with zeroed fields, on which no constructor has run. */
  public static native Object allocate(Class<?> type);

  /** The identity hash of an object that is not null. */
  public static native int identityHash(Object object);

  /** Whether a value of the first class is one of the second. Neither is null. */
  public static native boolean isSubtype(Class<?> type, Class<?> supertype);

  /** The feature version of the analysed JDK, such as 17. */
  public static native int jdkVersion();

  /** Calls the static {@code values()} of an enum class. Unlike the rest, it throws if that does. */
  public static native Object[] enumValues(Class<?> type);

  /**
   * The name in the class's own InnerClasses entry: empty for an anonymous class, and null if there
   * is no entry.
   */
  public static native String innerName(Class<?> type);

  /** The outer class in the class's own InnerClasses entry, or null if it names none. */
  public static native Class<?> declaringClass(Class<?> type);

  // Text of unbounded length. See Search and Summaries.

  public static native boolean isConcrete(boolean value);

  /** A load without a bounds check. Its result out of bounds means nothing. */
  public static native char peek(char[] array, int index);

  public static native byte peek(byte[] array, int index);

  public static native int peek(int[] array, int index);

  /** Stands for each index at once. No code may branch on a value that is computed from it. */
  public static native int everyIndex();

  /** Sets each cell of an array of chars or bytes to a value computed from {@link #everyIndex}. */
  public static native void define(Object array, int element);

  /** Gives each cell of an array of primitives the old value at an index computed from {@link #everyIndex}. */
  public static native void rearrange(Object array, int source);

  /** Tells the prover a condition that is true whatever {@link #everyIndex} is. */
  public static native void holdsEverywhere(boolean law);

  /** Any function of two numbers. Two names that are the same formula give the same function. */
  public static native int unknown(int name, int first, int second);

  /**
   * For the prover: makes each cell one of the others, or any object whose references have the
   * classes that the model's have. The model, which may be null, must be used for nothing else.
   */
  public static native void populate(Object[] array, Object model, Object[] others);

  /** Splits this path from those that it is merged with, and lets them go first. */
  public static native void postpone();

  /** A proof needs every path, so their order does not matter. */
  static void postpone$contract() {}

  /** The string that a literal with these concrete units evaluates to. */
  public static native String literal(char[] units);
}
