package jbraid.overlay.sun.util.calendar;

import java.io.DataInputStream;
import jbraid.runtime.Replace;
import jbraid.runtime.Resources;

/** Reads the JDK's database without the file system or the clock. */
final class ZoneInfoFile_ {
  /** It only asks whether a zone's standard offset is still to change, which is assumed of none. */
  static long call$currentTimeMillis() {
    return Long.MAX_VALUE;
  }

  @Replace
  static void loadTZDB() {
    load(Resources.zones());
  }

  static native void load(DataInputStream database);
}
