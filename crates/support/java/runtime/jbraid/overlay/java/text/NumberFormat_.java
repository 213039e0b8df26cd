package jbraid.overlay.java.text;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Locale;
import jbraid.runtime.Replace;

/** The plain format of the locales that {@link DecimalFormatSymbols_} knows. */
final class NumberFormat_ {
  @Replace
  static NumberFormat getNumberInstance(Locale locale) {
    if (!DecimalFormatSymbols_.isEnglish$(locale)) return getNumberInstance$original(locale);
    return new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(locale));
  }

  static native NumberFormat getNumberInstance$original(Locale locale);

  @Replace
  static NumberFormat getNumberInstance() {
    return getNumberInstance(Locale.getDefault(Locale.Category.FORMAT));
  }

  @Replace
  static NumberFormat getInstance(Locale locale) {
    return getNumberInstance(locale);
  }

  @Replace
  static NumberFormat getInstance() {
    return getNumberInstance();
  }
}
