package jbraid.runtime;

import jbraid.overlay.java.lang.String_;
import jbraid.overlay.java.lang.Thread_;

/** What a generated harness builds arguments from. The machine's opaque.rs tells the rest. */
public final class Arguments {
  private Arguments() {}

  static int chooseAmongSamples(int last) {
    return Native.inputInt();
  }

  /** A proof needs only the last shape, which stands for the samples before it too. */
  static int chooseAmongSamples$contract(int last) {
    return last;
  }

  static String string() {
    char[] units = Native.inputChars();
    return noteString() ? Native.literal(units) : String_.wrap(units);
  }

  /** A factory that gives null has built nothing. */
  static Object existing(Object object) {
    Native.assume(object != null);
    return object;
  }

  /** An earlier argument, where it is one of a narrower type too. */
  static Object narrowed(Object earlier, Class<?> type) {
    Native.assume(type.isInstance(earlier));
    return earlier;
  }

  static void unfollowedIf(boolean condition, String reason) {
    if (condition) unfollowed(reason);
  }

  static void beginTearDown() {
    unfollowedIf(
        Thread_.isMainInterrupted(),
        "a tear-down method runs on an interrupted thread, and JUnit clears that flag before some; "
            + "call Thread.interrupted() at the end of the test");
  }

  @SuppressWarnings("removal")
  static Boolean box(boolean value) {
    return new Boolean(value);
  }

  /** Any CharSequence that is not a String. */
  static CharSequence text() {
    Text text = (Text) opaque(Text.class);
    assumeContract();
    text.content = String_.wrap(Native.anyChars(Native.anyInt() & Integer.MAX_VALUE));
    return text;
  }

  /** For the prover, any array of strings or of boxes. Exploration has the samples instead. */
  static Object values(Class<?> type, boolean hasNulls) {
    throw uncovered();
  }

  static Object values$contract(Class<?> type, boolean hasNulls) {
    Object[] array = (Object[]) Native.newArray(type, ((byte[]) array(byte[].class)).length);
    Object[] others = new Object[hasNulls ? 1 : 0];
    if (type == Boolean.class) others = new Object[] {true, false, hasNulls ? null : Boolean.TRUE};
    Native.populate(array, model(type), others);
    return array;
  }

  /** A symbolic box makes the engine compare boxes by their place in the cache. */
  private static Object model(Class<?> type) {
    if (type == String.class) return string();
    if (type == Character.class) return Native.anyChar();
    if (type == Byte.class) return Native.anyByte();
    if (type == Short.class) return Native.anyShort();
    if (type == Integer.class) return Native.anyInt();
    if (type == Long.class) return Native.anyLong();
    if (type == Float.class) return Native.anyFloat();
    if (type == Double.class) return Native.anyDouble();
    return null;
  }

  /** An array of primitives, of any length and content. */
  static native Object array(Class<?> type);

  static native Object opaque(Class<?> type);

  /** Notes that an immutable object, which is an argument or inside one, may be another such. */
  static native void noteBuilt(Object object, boolean isInside);

  /** Notes the same of each object of a class that the fields of an immutable object lead to. */
  static native void noteHeld(Object holder, Class<?> type);

  /** Drops a receiver on which the method with this id cannot run, since its class overrides that. */
  static native void admitReceiver(Object receiver, int method);

  /** Ends the path as a gap, where a test framework would do what the harness cannot. */
  static native void unfollowed(String reason);

  /** Ends the path as a gap, for the shapes that were not built. */
  public static native Error uncovered();

  /**
   * Notes that a symbolic string may be the same object as an equal one. Tells whether the run is a
   * rehearsal, which interns as a replay and a literal do.
   */
  public static native boolean noteString();

  private static native void assumeContract();

  /** Has only the behaviour that the interface prescribes. */
  private static final class Text implements CharSequence {
    private String content;

    @Override
    public int length() {
      return content.length();
    }

    @Override
    public char charAt(int index) {
      if (index < 0 || index >= content.length()) throw uncovered();
      return content.charAt(index);
    }

    /** It may or may not give one object each time, or a string that the program holds. */
    @Override
    public String toString() {
      noteString();
      return String_.wrap(String_.charsOf(content));
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      throw uncovered();
    }

    @Override
    public boolean equals(Object other) {
      throw uncovered();
    }

    @Override
    public int hashCode() {
      throw uncovered();
    }
  }
}
