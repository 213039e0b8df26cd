package jbraid.overlay.java.time;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import jbraid.runtime.Replace;

/** It is any day and time, whatever the time zone. */
final class LocalDateTime_ {
  @Replace
  static LocalDateTime now() {
    return LocalDateTime.of(LocalDate.now(), LocalTime.now());
  }
}
