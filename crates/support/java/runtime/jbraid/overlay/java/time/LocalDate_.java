package jbraid.overlay.java.time;

import java.time.LocalDate;
import jbraid.runtime.Clocks;
import jbraid.runtime.Replace;

/** Today is any day, whatever the time zone. */
final class LocalDate_ {
  @Replace
  static LocalDate now() {
    return Clocks.date();
  }
}
