package jbraid.runtime;

import java.util.Locale;
import jbraid.overlay.java.lang.String_;

/** Upper and lower case in symbolic text. ASCII needs no table, and comes first. */
public final class Cases {
  /** No character grows by more in any locale. */
  private static final int MOST_GROWTH = 3;

  private Cases() {}

  /** The string in upper or lower case, or null where the JDK's own code must make it. */
  public static String map(String string, Locale locale, boolean toUpper) {
    char[] text = String_.charsOf(string);
    if (locale == null || Native.isConcrete(text)) return null;
    String language = locale.getLanguage();
    if (language.equals("tr") || language.equals("az") || language.equals("lt")) return null;
    if (Chars.isBelow(text, 0x80)) {
      char first = toUpper ? 'a' : 'A';
      if (!Search.any(0, text.length, i -> isLetter(Native.peek(text, i), first))) return string;
      return String_.wrap(Mapped.chars(text.length, i -> flip(Native.peek(text, i), first)));
    }
    return mapBeyondAscii(string, text, toUpper);
  }

  private static String mapBeyondAscii(String string, char[] text, boolean toUpper) {
    Search.postponeLoopOver(text.length);
    return null;
  }

  private static String mapBeyondAscii$contract(String string, char[] text, boolean toUpper) {
    int name = Summaries.name(Summaries.name(Summaries.CASE_MAPPED, text), toUpper ? 1 : 0);
    if (Summaries.truth(name, 0)) return string;
    int length = Summaries.length(name, text.length, (long) MOST_GROWTH * text.length);
    return String_.wrap(Mapped.chars(length, i -> Summaries.element(name, i)));
  }

  /** The first index at which two texts differ in more than the case of an ASCII letter. */
  public static int mismatch(char[] left, char[] right, int count) {
    return Search.first(0, count, i -> Native.equal(foldAt(left, i), foldAt(right, i)) ^ true);
  }

  /** Whether the units at an index need no table to be compared. */
  public static boolean areAsciiAt(char[] left, char[] right, int index) {
    return Native.less(Native.peek(left, index) | Native.peek(right, index), 0x80);
  }

  public static int foldAt(char[] text, int index) {
    return flip(Native.peek(text, index), 'A');
  }

  /** For the prover: a result of a comparison that reaches beyond ASCII. */
  public static int anyOrder(char[] left, char[] right, int kind) {
    int name = Summaries.name(Summaries.name(Summaries.CASELESS_ORDER, left), right);
    return Summaries.number(name, kind);
  }

  private static int flip(char unit, char firstLetter) {
    return Native.select(isLetter(unit, firstLetter), unit ^ 0x20, unit);
  }

  private static boolean isLetter(char unit, char firstLetter) {
    return Ranges.isWithin(unit, firstLetter, firstLetter + 26);
  }
}
