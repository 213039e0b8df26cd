package jbraid.overlay.java.time;

import java.time.LocalDate;
import java.time.Year;
import jbraid.runtime.Chance;
import jbraid.runtime.Replace;

/** Today is any day, whatever the time zone. */
final class LocalDate_ {
  @Replace
  static LocalDate now() {
    int year = Chance.within(Year.MIN_VALUE / 2, Year.MAX_VALUE / 2);
    int month = Chance.within(1, 13);
    return LocalDate.of(year, month, Chance.within(0, LocalDate.of(year, month, 1).lengthOfMonth()) + 1);
  }
}
