package jbraid.overlay.sun.util.calendar;

import java.io.DataInputStream;
import java.util.Map;
import jbraid.runtime.Replace;
import jbraid.runtime.Resources;
import jbraid.runtime.ZoneAliases;

/** Reads the JDK's database without the file system or the clock. */
final class ZoneInfoFile_ {
  private static Map<String, String> aliases;

  /** It only asks whether a zone's standard offset is still to change, which is assumed of none. */
  static long call$currentTimeMillis() {
    return Long.MAX_VALUE;
  }

  @Replace
  static void loadTZDB() {
    aliases = new ZoneAliases();
    load(Resources.zones());
  }

  static native void load(DataInputStream database);
}
