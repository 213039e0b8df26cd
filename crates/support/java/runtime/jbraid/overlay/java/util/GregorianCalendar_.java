package jbraid.overlay.java.util;

/** Fields that {@link Calendar_} has put off are those from before a change of the cutover. */
final class GregorianCalendar_ {
  private long gregorianCutover;

  void set$gregorianCutover(long value) {
    ((Calendar_) (Object) this).catchUp$();
    gregorianCutover = value;
  }
}
