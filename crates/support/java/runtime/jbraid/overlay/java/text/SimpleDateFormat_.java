package jbraid.overlay.java.text;

import java.text.DateFormat;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import jbraid.overlay.java.util.Calendar_;
import jbraid.runtime.Chance;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Reads the clock only when a year of two digits needs its century. */
@SuppressWarnings("serial")
abstract class SimpleDateFormat_ extends DateFormat {
  private static final int YEARS_BACK = 80;

  private Date defaultCenturyStart;
  private int defaultCenturyStartYear;

  /** As the calendar was when the format was made, until the century is known. */
  private Calendar centuryCalendar;

  @Replace
  void initializeCalendar(Locale locale) {
    if (calendar == null && !locale.hasExtensions()) calendar = Calendar_.at$(0, TimeZone.getDefault(), locale);
    initializeCalendar$original(locale);
  }

  native void initializeCalendar$original(Locale locale);

  @Replace
  void initializeDefaultCentury() {
    centuryCalendar = (Calendar) calendar.clone();
    // The JDK leaves the start of the century in the calendar.
    calendar.setTimeInMillis(Native.anyLong());
  }

  private void findCentury() {
    if (centuryCalendar == null) return;
    // Clones of the format share it.
    Calendar start = (Calendar) centuryCalendar.clone();
    centuryCalendar = null;
    start.setTimeInMillis(Chance.anyLong());
    start.add(Calendar.YEAR, -YEARS_BACK);
    defaultCenturyStart = start.getTime();
    defaultCenturyStartYear = start.get(Calendar.YEAR);
  }

  Date get$defaultCenturyStart() {
    findCentury();
    return defaultCenturyStart;
  }

  int get$defaultCenturyStartYear() {
    findCentury();
    return defaultCenturyStartYear;
  }

  void set$defaultCenturyStart(Date start) {
    centuryCalendar = null;
    defaultCenturyStart = start;
  }
}
