package jbraid.overlay.jdk.internal.misc;

import java.util.Map;
import jbraid.runtime.Replace;
import jbraid.runtime.SystemProperties;

/** The library sees a JVM that has finished booting. */
final class VM_ {
  private static final int FULLY_BOOTED = 4;

  @Replace
  static void initialize() {}

  static int get$initLevel() {
    return FULLY_BOOTED;
  }

  static Map<String, String> get$savedProps() {
    throw SystemProperties.unknown();
  }

  @Replace
  static String getSavedProperty(String key) {
    return SystemProperties.ALL.getProperty(key);
  }
}
