package jbraid.runtime;

/** The clock of {@link System#nanoTime}: it starts anywhere, and never runs backwards. */
public final class Stopwatch {
  private static final long ORIGIN = Chance.anyLong();

  private static long elapsed;

  private Stopwatch() {}

  public static long read() {
    long now = Chance.anyLong() & Long.MAX_VALUE;
    Native.assume(Native.less(now, elapsed) ^ true);
    elapsed = now;
    return ORIGIN + now;
  }
}
