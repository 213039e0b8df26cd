package jbraid.overlay.java.text;

import java.text.DecimalFormatSymbols;
import java.util.Locale;
import jbraid.runtime.Replace;

/** Knows how English writes numbers, which spares most formats the loading of locale data. */
public final class DecimalFormatSymbols_ {
  private Locale locale;
  private char zeroDigit;
  private char digit;
  private char decimalSeparator;
  private char monetarySeparator;
  private char groupingSeparator;
  private char monetaryGroupingSeparator;
  private char patternSeparator;
  private char minusSign;
  private String minusSignText;
  private char percent;
  private String percentText;
  private char perMill;
  private String perMillText;
  private char exponential;
  private String exponentialSeparator;
  private String infinity;
  private String NaN;

  static boolean isEnglish$(Locale locale) {
    return locale.equals(Locale.US) || locale.equals(Locale.UK) || locale.equals(Locale.ENGLISH) || locale.equals(Locale.ROOT);
  }

  @Replace
  static DecimalFormatSymbols getInstance(Locale locale) {
    return isEnglish$(locale) ? new DecimalFormatSymbols(locale) : getInstance$original(locale);
  }

  static native DecimalFormatSymbols getInstance$original(Locale locale);

  @Replace
  void initialize(Locale locale) {
    if (!isEnglish$(locale)) {
      initialize$original(locale);
      return;
    }
    this.locale = locale;
    zeroDigit = '0';
    digit = '#';
    decimalSeparator = monetarySeparator = '.';
    groupingSeparator = monetaryGroupingSeparator = ',';
    patternSeparator = ';';
    minusSign = (minusSignText = "-").charAt(0);
    percent = (percentText = "%").charAt(0);
    perMill = (perMillText = "\u2030").charAt(0);
    exponential = (exponentialSeparator = "E").charAt(0);
    infinity = "\u221e";
    NaN = "NaN";
  }

  native void initialize$original(Locale locale);
}
