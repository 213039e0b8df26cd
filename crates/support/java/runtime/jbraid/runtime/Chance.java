package jbraid.runtime;

/** Values that no input fixes, such as the number of processors. See also {@link World}. */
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

  public static double anyDouble() {
    mark();
    return Native.anyDouble();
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
    return Ranges.within(anyInt(), origin, bound, origin);
  }

  public static long within(long origin, long bound) {
    return Ranges.within(anyLong(), origin, bound, origin);
  }
}
