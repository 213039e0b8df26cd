package jbraid.runtime;

/** The clock of {@link System#nanoTime}: it starts anywhere, and never runs backwards. */
final class Stopwatch {
  private static final long ORIGIN = World.anyLong();

  private static long elapsed;

  private Stopwatch() {}

  static long read() {
    long now = World.anyLong();
    elapsed = Native.select(Native.less(now, elapsed), elapsed, now) & Long.MAX_VALUE;
    return ORIGIN + elapsed;
  }
}
