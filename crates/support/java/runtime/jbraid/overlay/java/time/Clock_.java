package jbraid.overlay.java.time;

import java.time.Instant;
import jbraid.runtime.Clocks;
import jbraid.runtime.Replace;

/** What the system clock shows is an input. */
final class Clock_ {
  /** The JDK's initializer reads the clock, which no clock but the system's needs. */
  static void clinit$() {}

  @Replace
  static Instant currentInstant() {
    return Clocks.instant();
  }
}
