package jbraid.overlay.java.util;

import java.util.Locale;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Replace;

/** The default locale is fixed by a standing assumption, until the program sets another. */
final class Locale_ {
  private static Locale defaultLocale;

  @Replace
  static Locale initDefault() {
    return Locale.US;
  }

  @Replace
  static Locale initDefault(Locale.Category category) {
    return defaultLocale;
  }

  @Replace
  static Locale getDefault() {
    Assumptions.defaultLocale();
    return defaultLocale;
  }

  @Replace
  static Locale getDefault(Locale.Category category) {
    Assumptions.defaultLocale();
    return getDefault$original(category);
  }

  static native Locale getDefault$original(Locale.Category category);
}
