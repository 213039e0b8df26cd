package jbraid.overlay.java.time;

import java.time.Instant;
import jbraid.runtime.Chance;
import jbraid.runtime.Replace;

/** The system clock shows any instant that a count of milliseconds can hold. */
final class Clock_ {
  /** The JDK's initializer reads the clock, which no clock but the system's needs. */
  static void clinit$() {}

  @Replace
  static Instant currentInstant() {
    long seconds = Chance.within(Long.MIN_VALUE / 1000, Long.MAX_VALUE / 1000);
    return Instant_.of$(seconds, Chance.within(0, 1_000_000_000));
  }
}
