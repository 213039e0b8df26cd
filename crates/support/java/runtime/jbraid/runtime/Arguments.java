package jbraid.runtime;

import jbraid.overlay.java.lang.String_;
import jbraid.overlay.java.lang.Thread_;

/** What a generated harness builds arguments from. {@link Unknown} has the rest. */
public final class Arguments {
  private Arguments() {}

  /** From zero up to but excluding the count. */
  static int choose(int count) {
    return within(pick(count), count);
  }

  /** Likewise, where zero ends a sequence of calls. */
  static int chooseCall(int count) {
    return within(pickCall(count), count);
  }

  static int chooseAnswer(int count, int stub, int method) {
    return within(pickAnswer(count, stub, method), count);
  }

  private static int within(int choice, int count) {
    Native.assume(Ranges.isBadIndex(choice, count) ^ true);
    return choice;
  }

  /** A path takes samples for all arguments, or for none. */
  static int chooseAmongSamples(int last) {
    if (skipsSamples()) return last;
    int choice = choose(keepsToSamples() ? last : last + 1);
    if (choice < last) noteSample();
    return choice;
  }

  /** A proof needs only the last shape, which stands for the samples before it too. */
  static int chooseAmongSamples$contract(int last) {
    return last;
  }

  static String string() {
    char[] units = Unknown.withinBound(Native.inputChars());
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

  /** An array of primitives, of any length and content. */
  static Object array(Class<?> type) {
    return Unknown.withinBound(newArray(type));
  }

  private static native Object newArray(Class<?> type);

  private static native int pick(int count);

  private static native int pickCall(int count);

  private static native int pickAnswer(int count, int stub, int method);

  /** Gives a number of its own to a stub that is about to be made. */
  static native int newStub();

  private static native boolean skipsSamples();

  private static native boolean keepsToSamples();

  private static native void noteSample();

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
}
