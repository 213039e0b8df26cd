package jbraid.overlay.java.time;

import java.time.LocalTime;
import jbraid.runtime.Clocks;
import jbraid.runtime.Replace;

/** It is any time of day, whatever the time zone. */
final class LocalTime_ {
  @Replace
  static LocalTime now() {
    return Clocks.time();
  }
}
