package gov.nasa.jpf.vm;

import org.sosy_lab.sv_benchmarks.Verifier;

/** Java PathFinder's choices, as inputs. There is one thread, so scheduling hints do nothing. */
public final class Verify {
  private Verify() {}

  /** The ends may come in either order. */
  public static int getInt(int min, int max) {
    if (min > max) return getInt(max, min);
    int value = Verifier.nondetInt();
    Verifier.assume(value >= min);
    Verifier.assume(value <= max);
    return value;
  }

  public static int getIntFromList(int... values) {
    return values[getInt(0, values.length - 1)];
  }

  public static long getLongFromList(long... values) {
    return values[getInt(0, values.length - 1)];
  }

  public static float getFloatFromList(float... values) {
    return values[getInt(0, values.length - 1)];
  }

  public static double getDoubleFromList(double... values) {
    return values[getInt(0, values.length - 1)];
  }

  public static int random(int max) {
    return getInt(0, max);
  }

  public static boolean getBoolean() {
    return Verifier.nondetBoolean();
  }

  public static boolean getBoolean(boolean falseFirst) {
    return getBoolean();
  }

  public static boolean randomBool() {
    return getBoolean();
  }

  public static void ignoreIf(boolean isIgnored) {
    Verifier.assume(!isIgnored);
  }

  public static void assertTrue(boolean holds) {
    assertTrue("", holds);
  }

  public static void assertTrue(String message, boolean holds) {
    if (!holds) throw new AssertionError(message);
  }

  public static boolean isRunningInJPF() {
    return true;
  }

  public static void beginAtomic() {}

  public static void endAtomic() {}

  public static void breakTransition() {}

  public static void breakTransition(String reason) {}

  public static void interesting(boolean isInteresting) {}

  public static void boring(boolean isBoring) {}

  public static void addComment(String comment) {}

  public static void println() {
    System.out.println();
  }

  public static void print(String text) {
    System.out.print(text);
  }

  public static void println(String text) {
    System.out.println(text);
  }
}
