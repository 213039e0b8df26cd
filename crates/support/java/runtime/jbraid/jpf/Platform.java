package jbraid.jpf;

import jbraid.runtime.Arguments;
import jbraid.runtime.Environment;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;

/** What Java PathFinder's API needs beyond inputs, as the engine sees it. */
public final class Platform {
  private Platform() {}

  /** A key of the .jpf file, or null. */
  public static String setting(String key) {
    return Environment.isGiven() ? System.getenv("jbraid." + key) : null;
  }

  /** Puts the path condition in the report. */
  public static native void printPath(String title, boolean isSolved);

  /** Stands for a text that tells of the analysis, on which no verdict may rest. */
  public static String anyText() {
    return Messages.unknown();
  }

  /** The same for a truth value. A replay takes it for false if that is known to be one answer. */
  public static boolean anyTruth(boolean mayBeFalse) {
    return Native.anyBoolean();
  }

  /** Notes that an execution has come this far. */
  public static native void pass(long milestone);

  public static Error unfollowed(String what) {
    return Native.unsupported(what);
  }

  public static Object allocate(Class<?> type) {
    return Native.allocate(type);
  }

  public static Error uncovered() {
    return Arguments.uncovered();
  }
}
