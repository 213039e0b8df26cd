package jbraid.overlay.java.time;

import java.time.LocalTime;
import jbraid.runtime.Chance;
import jbraid.runtime.Replace;

/** It is any time of day, whatever the time zone. */
final class LocalTime_ {
  @Replace
  static LocalTime now() {
    return LocalTime.of(
        Chance.within(0, 24), Chance.within(0, 60), Chance.within(0, 60), Chance.within(0, 1_000_000_000));
  }
}
