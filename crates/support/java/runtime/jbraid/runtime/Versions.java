package jbraid.runtime;

import java.util.ArrayList;

/**
 * Gives two versions of a method the same inputs and a JVM each, and requires that they make the
 * same of them. A real JVM has the last word on a difference.
 */
final class Versions {
  /** The inputs that built the first version's arguments. */
  private static final ArrayList<Object> TAPE = new ArrayList<>();

  private static int played;

  private Versions() {}

  static void record(Object input) {
    TAPE.add(input);
  }

  static void recordCopy(Object array) {
    TAPE.add(Native.shallowCopy(array));
  }

  static Object play() {
    return TAPE.get(played++);
  }

  /** Whether both versions were given this very object. */
  static boolean isInput(Object object) {
    for (int i = 0; i < TAPE.size(); i++) {
      if (TAPE.get(i) == object) return true;
    }
    return false;
  }

  /** Undoes what the first version has done to the JDK, and keeps what it has made. */
  static native void restart();

  /** Stands for the result of a call that threw. */
  static Object thrown(Throwable thrown) {
    return new Thrown(thrown);
  }

  static void requireLikeOutcomes(Object first, Object second) {
    if (!new Likeness().ofOutcomes(first, second)) throw new AssertionError();
  }

  static void requireLikeArguments(Object first, Object second) {
    if (!new Likeness().ofArguments(first, second)) throw new AssertionError();
  }

  static final class Thrown {
    final Throwable exception;

    Thrown(Throwable exception) {
      this.exception = exception;
    }
  }
}
