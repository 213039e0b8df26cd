package jbraid.overlay.java.util;

import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/**
 * Puts off working out the fields of a symbolic time until one is used. Most calendars are set to the
 * clock only to be set again, and no solver gets through that arithmetic quickly.
 */
public final class Calendar_ {
  private int[] fields;
  private boolean[] isSet;
  private int[] stamp;
  private long time;
  private boolean isTimeSet;
  private boolean areFieldsSet;
  private boolean areAllFieldsSet;
  private TimeZone zone;
  private int firstDayOfWeek;
  private int minimalDaysInFirstWeek;

  /** The zone in which the fields are still to be worked out, or null. */
  private TimeZone owedZone;

  private boolean hasNewZone;

  /** As {@code Calendar.getInstance} makes one. */
  public static Calendar at$(long millis, TimeZone zone, Locale locale) {
    Calendar calendar = new Calendar.Builder().setLocale(locale).setTimeZone(zone).setInstant(0).build();
    calendar.setTimeInMillis(millis);
    return calendar;
  }

  @Replace
  void setTimeInMillis(long millis) {
    owedZone = null;
    if (Native.isConcrete(millis) || (Object) getClass() != GregorianCalendar.class || zone == null || !Members.isJdk(zone.getClass())) {
      setTimeInMillis$original(millis);
      return;
    }
    time = millis;
    isTimeSet = true;
    areFieldsSet = hasNewZone = false;
    owedZone = (TimeZone) zone.clone();
  }

  native void setTimeInMillis$original(long millis);

  @Replace
  void setTimeZone(TimeZone value) {
    hasNewZone = true;
    setTimeZone$original(value);
  }

  native void setTimeZone$original(TimeZone value);

  @Replace
  void clear() {
    owedZone = null;
    clear$original();
  }

  native void clear$original();

  void catchUp$() {
    if (owedZone == null) return;
    TimeZone current = zone;
    zone = owedZone;
    owedZone = null;
    setTimeInMillis$original(time);
    zone = current;
    if (hasNewZone) areAllFieldsSet = areFieldsSet = false;
  }

  int[] get$fields() {
    catchUp$();
    return fields;
  }

  boolean[] get$isSet() {
    catchUp$();
    return isSet;
  }

  int[] get$stamp() {
    catchUp$();
    return stamp;
  }

  boolean get$areFieldsSet() {
    catchUp$();
    return areFieldsSet;
  }

  boolean get$areAllFieldsSet() {
    catchUp$();
    return areAllFieldsSet;
  }

  void set$firstDayOfWeek(int value) {
    catchUp$();
    firstDayOfWeek = value;
  }

  void set$minimalDaysInFirstWeek(int value) {
    catchUp$();
    minimalDaysInFirstWeek = value;
  }
}
