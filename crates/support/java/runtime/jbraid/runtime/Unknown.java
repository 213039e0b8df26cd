package jbraid.runtime;

import java.lang.reflect.Array;

/**
 * What generators make unknown objects from. A kind is the number of a generator; see the machine's
 * unknown.rs. The natives here take opaque objects too.
 */
public final class Unknown {
  private Unknown() {}

  /** Comes before the first unknown object of a path, and drops the paths that need none. */
  public static native void begin();

  /** Runs the generator of a kind. */
  static native Object of(int kind);

  /** Whether the proof under way is at the level of insight with this ordinal, or above. */
  static native boolean knows(int insight);

  /** An instance whose numbers are any, and whose references are gaps to load. */
  public static native Object blank(Class<?> type);

  /** An array of any length, whose elements are of a kind. */
  static Object array(Class<?> innermostComponent, int dimensions, int kind) {
    return withinBound(newArray(innermostComponent, dimensions, kind));
  }

  private static native Object newArray(Class<?> innermostComponent, int dimensions, int kind);

  /** Gives the array, and drops the executions in which it is longer than the run's bound. */
  public static <T> T withinBound(T array) {
    if (bound() >= 0) Native.assume(Array.getLength(array) <= bound());
    return array;
  }

  /** Negative if the run has none. */
  static native int bound();

  /** Makes a field any number, or else any value of a kind. */
  static native void defer(Object holder, int slot, int kind);

  /** Likewise, but null stays null. */
  static native void blur(Object holder, int slot, int kind);

  /** Does so to each element of an array, which may be null. Without a kind, references stay. */
  static native void overwrite(Object array, int kind, boolean keepsNulls);

  /** An array with what a field of an object holds in each cell. */
  static native Object[] copies(Object holder, int length, int slot);

  /** Gives the object, which never changes, and notes that the kind covers it. */
  static native Object regenerable(Object object, int kind);

  /**
   * A new object, or else an instance of the type that was generated or has escaped before. A mutable
   * one is among those from now on.
   */
  static native Object orEarlier(Object object, Class<?> type, boolean isMutable);

  /** Notes that outside code has got an object, and may give it back. */
  public static native void escape(Object object);

  /** Drops what {@link #orEarlier} could give, where a generator covers it. */
  static native void forgetMembers();

  /** A number that is the same for one object, and for equal Integers or Longs. */
  public static native int numberOf(Object object);

  /** Whether an object is an enum constant, or of an immutable class of the JDK. */
  public static native boolean isValue(Object object);

  static Object orNull(Object object) {
    return Native.inputBoolean() ? null : object;
  }

  /** For a method of the JDK that a stub answers for, and that may refuse null. */
  static void requirePresent(Object argument) {
    if (argument == null) throw Arguments.uncovered();
  }

  static Object constant(Class<?> type) {
    Object[] all = Native.enumValues(type);
    return all[Arguments.choose(all.length)];
  }

  /** Elements of one kind, for a collection. */
  public static final class Source {
    private Object element;
    private Object elementOrNull;

    static Source of(int kind, int kindWithNull) {
      Source source = new Source();
      defer(source, 0, kind);
      defer(source, 1, kindWithNull);
      return source;
    }

    /** A load settles its field, so each is from a copy. */
    public Object next() {
      return ((Source) Native.shallowCopy(this)).element;
    }

    public Object[] toArray(int length, boolean hasNulls) {
      return hasNulls ? copies(this, length, 1) : copies(this, length, 0);
    }
  }
}
