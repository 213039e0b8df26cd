package jbraid.overlay.java.text;

import java.text.DecimalFormatSymbols;
import java.util.Locale;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Knows how English writes numbers. The JDK's locale data is in resources, which are not read. */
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

  @Replace
  static DecimalFormatSymbols getInstance(Locale locale) {
    return new DecimalFormatSymbols(locale);
  }

  @Replace
  void initialize(Locale locale) {
    if (!locale.equals(Locale.US)
        && !locale.equals(Locale.UK)
        && !locale.equals(Locale.ENGLISH)
        && !locale.equals(Locale.ROOT)) {
      throw Native.unsupported("the number format of a locale but ROOT, ENGLISH, US and UK");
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

  @Replace
  void initializeCurrency(Locale locale) {
    throw Native.unsupported("a currency");
  }
}
