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
  public static native void remark(String title, boolean isSolved);

  /** Stands for a text that tells of the analysis, on which no verdict may rest. */
  public static String anyText() {
    return Messages.unknown();
  }

  public static Object allocate(Class<?> type) {
    return Native.allocate(type);
  }

  public static Error uncovered() {
    return Arguments.uncovered();
  }
}
