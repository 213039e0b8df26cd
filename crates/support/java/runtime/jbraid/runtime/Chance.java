package jbraid.runtime;

/** Values that the world supplies and that no input can fix: random numbers, times, variables. */
public final class Chance {
  private Chance() {}

  /** Notes that a replay of this path may go differently each time. */
  public static native void mark();

  public static int anyInt() {
    mark();
    return Native.anyInt();
  }

  public static long anyLong() {
    mark();
    return Native.anyLong();
  }

  public static boolean anyBoolean() {
    mark();
    return Native.anyBoolean();
  }

  /** It may be a literal, as some of the properties that the JDK sets are. */
  public static String anyString() {
    mark();
    Arguments.noteString();
    return Messages.unknown();
  }

  /** From {@code origin} up to but excluding {@code bound}, which is greater. */
  public static int within(int origin, int bound) {
    int value = anyInt();
    boolean fits = Native.less(value, bound) & (Native.less(value, origin) ^ true);
    return Native.select(fits, value, origin);
  }

  public static long within(long origin, long bound) {
    long value = anyLong();
    boolean fits = Native.less(value, bound) & (Native.less(value, origin) ^ true);
    return Native.select(fits, value, origin);
  }

  public static double finite() {
    mark();
    double value = Native.anyDouble();
    Native.assume(Math.abs(value) <= Double.MAX_VALUE);
    return value;
  }

  /** From zero up to but excluding one. */
  public static double fraction() {
    mark();
    double value = Math.abs(Native.anyDouble());
    Native.assume(value < 1);
    return value;
  }
}
