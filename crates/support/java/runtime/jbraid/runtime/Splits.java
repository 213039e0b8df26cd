package jbraid.runtime;

import java.util.regex.Pattern;
import jbraid.overlay.java.lang.String_;
import jbraid.runtime.regex.Attempt;

/**
 * The prover's view of splitting and replacing by a pattern. It knows the first few parts between
 * plain separators, and nothing of the others.
 */
public final class Splits {
  private static final int KNOWN_PARTS = 8;

  private Splits() {}

  public static boolean summarizes(String text, Pattern pattern) {
    return !Native.isConcrete(String_.charsOf(text)) && Attempt.isTame(pattern);
  }

  /** Null where the JDK's own code must split the text. */
  public static String[] split(String string, String regex, int limit) {
    if (Native.isConcrete(String_.charsOf(string)) || regex == null) return null;
    char[] source = String_.charsOf(regex);
    if (!Native.isConcrete(source) || !Native.isConcrete(limit)) return null;
    boolean isPlain = source.length == 1 && "\\^$.|?*+()[{".indexOf(source[0]) < 0;
    boolean isEscaped =
        source.length == 2 && source[0] == '\\' && Digits.valueOf(source[1]) == Digits.NONE;
    if (!isPlain && !isEscaped || Character.isSurrogate(source[source.length - 1])) return null;
    return atUnit(string, source[source.length - 1], limit);
  }

  private static String[] atUnit(String string, char separator, int limit) {
    char[] text = String_.charsOf(string);
    Search.Test separates = i -> Native.equal(Native.peek(text, i), separator);
    if (limit == 1 || !Search.any(0, text.length, separates)) return new String[] {string};
    // Without a limit, empty parts at the end are dropped.
    int end = limit == 0 ? Search.last(text.length, i -> separates.at(i) ^ true) + 1 : text.length;
    if (end == 0) return new String[0];

    String[] known = new String[KNOWN_PARTS];
    int count = 0;
    int from = 0;
    boolean hasMore = true;
    for (int i = 0; i < KNOWN_PARTS; i++) {
      int to = i + 1 == limit ? end : Search.first(from, end, separates);
      known[i] = Summaries.newOrEmpty(Chars.slice(text, from, Ranges.max(to - from, 0) & Integer.MAX_VALUE));
      count = Native.select(hasMore, i + 1, count);
      hasMore &= Native.less(to, end);
      from = Native.select(hasMore, to + 1, end);
    }
    int any = Ranges.clamp(Native.anyInt(), KNOWN_PARTS + 1, mostParts(text, 1, limit));
    String[] parts = unknownParts(string, Native.select(hasMore, any, count));
    Native.copy(known, 0, parts, 0, known.length);
    return parts;
  }

  public static String[] anyParts(String string, Pattern pattern, int limit) {
    Attempt.noteSummarized(pattern);
    // No two matches start at one index, but an empty one can start at the end.
    int most = mostParts(String_.charsOf(string), Attempt.mayBeEmpty(pattern) ? 2 : 1, limit);
    int least = Native.select(Native.equal(limit, 0), 0, 1);
    return unknownParts(string, Ranges.clamp(Native.anyInt(), least, most));
  }

  /** Null where the JDK's own code must replace the matches. */
  public static String replace(String string, String regex, String replacement) {
    if (Native.isConcrete(String_.charsOf(string)) || regex == null || replacement == null) return null;
    // References to groups can fail.
    if (replacement.indexOf('$') >= 0 || replacement.indexOf('\\') >= 0) return null;
    if (!Native.isConcrete(String_.charsOf(regex))) return null;
    Pattern pattern = Pattern.compile(regex);
    if (!Attempt.isTame(pattern)) return null;
    Attempt.noteSummarized(pattern);
    int longest = Native.select(replacement.isEmpty(), string.length(), Integer.MAX_VALUE);
    return Native.anyBoolean() ? string : Summaries.newOrEmpty(Summaries.anyText(longest));
  }

  private static int mostParts(char[] text, int beyondLength, int limit) {
    int most = Ranges.min(text.length, Integer.MAX_VALUE - beyondLength) + beyondLength;
    return Native.select(Native.less(0, limit), Ranges.min(limit, most), most);
  }

  private static String[] unknownParts(String whole, int count) {
    String[] parts = new String[count & Integer.MAX_VALUE];
    Native.populate(parts, String_.wrap(new char[0]), new Object[] {whole, ""});
    return parts;
  }
}
