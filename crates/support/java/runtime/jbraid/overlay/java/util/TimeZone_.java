package jbraid.overlay.java.util;

import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Time zones are read from the machine. */
final class TimeZone_ {
  @Replace
  static TimeZone_ setDefaultZone() {
    throw Native.unsupported("the default time zone");
  }
}
