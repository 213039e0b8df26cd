package jbraid.jpf;

import java.lang.reflect.Field;
import jbraid.replay.Exchange;

/** What Java PathFinder's API needs beyond inputs, as a real JVM sees it. */
public final class Platform {
  private Platform() {}

  public static String setting(String key) {
    return System.getenv("jbraid." + key);
  }

  public static void printPath(String title, boolean isSolved) {}

  public static String anyText() {
    return "";
  }

  public static boolean anyTruth(boolean mayBeFalse) {
    if (mayBeFalse) return false;
    throw unfollowed("asking whether a value is symbolic");
  }

  public static void pass(long milestone) {}

  public static Error unfollowed(String what) {
    return Exchange.diverged(what + " needs Symbolic PathFinder");
  }

  public static Object allocate(Class<?> type) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      return unsafe.getMethod("allocateInstance", Class.class).invoke(instance.get(null), type);
    } catch (ReflectiveOperationException failure) {
      throw Exchange.diverged("an object could not be allocated: " + failure);
    }
  }

  public static Error uncovered() {
    return Exchange.diverged("the inputs have a shape that was not built");
  }
}
