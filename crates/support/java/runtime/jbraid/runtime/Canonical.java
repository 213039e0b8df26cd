package jbraid.runtime;

/** Objects and classes that all paths share, though no static field leads to them. */
public final class Canonical {
  private Canonical() {}

  /**
   * The one object of a class whose field {@code name} has this text, which is not null. No
   * constructor has run on it. For a symbolic name it is a new object.
   */
  public static native Object named(Class<?> type, String name);

  /** A subclass of the template that implements the interface. See {@code stand_in.rs}. */
  public static native Class<?> standIn(Class<?> template, Class<?> type);

  /** A JVM that has not met these concrete units yet makes the string that has them the literal. */
  public static native void noteInterned(char[] units);
}
