package jbraid.overlay.java.time;

import java.time.Instant;

/** Lets the system clock skip the divisions that normalize an instant. */
public final class Instant_ {
  private Instant_(long seconds, int nanoseconds) {}

  public static Instant of$(long seconds, int nanoseconds) {
    return (Instant) (Object) new Instant_(seconds, nanoseconds);
  }
}
