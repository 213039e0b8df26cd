package jbraid.overlay.java.util;

import java.util.TimeZone;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Replace;

/** The default zone is fixed by a standing assumption, until the program sets another. */
final class TimeZone_ {
  private static TimeZone defaultTimeZone;

  @Replace
  static TimeZone setDefaultZone() {
    Assumptions.defaultTimeZone();
    return defaultTimeZone = TimeZone.getTimeZone("UTC");
  }
}
