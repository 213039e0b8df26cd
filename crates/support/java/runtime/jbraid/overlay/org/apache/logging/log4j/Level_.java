package jbraid.overlay.org.apache.logging.log4j;

import java.util.Locale;

/** Does without Log4j's helper for strings, whose initializer reads all of the configuration. */
public final class Level_ {
  static boolean call$isEmpty(CharSequence name) {
    return name == null || name.length() == 0;
  }

  static String call$toRootUpperCase(String name) {
    return name.toUpperCase(Locale.ROOT);
  }
}
