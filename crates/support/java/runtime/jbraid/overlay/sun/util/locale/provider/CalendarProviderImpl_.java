package jbraid.overlay.sun.util.locale.provider;

import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import jbraid.overlay.java.util.Calendar_;
import jbraid.runtime.Replace;

/** Leaves the fields for the current time to be worked out when they are used. */
final class CalendarProviderImpl_ {
  @Replace
  Calendar getInstance(TimeZone zone, Locale locale) {
    return Calendar_.at$(System.currentTimeMillis(), zone, locale);
  }
}
