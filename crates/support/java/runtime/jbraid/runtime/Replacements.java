package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/** Replaces units and literal parts. As in the JDK, a string without a match is its own result. */
public final class Replacements {
  private Replacements() {}

  public static String ofUnit(String string, char old, char replacement) {
    char[] text = String_.charsOf(string);
    if (old == replacement || Chars.indexOf(text, new char[] {old}, 0) < 0) return string;
    return String_.wrap(
        Mapped.chars(
            text.length,
            i -> {
              char unit = Native.peek(text, i);
              return Native.select(Native.equal(unit, old), replacement, unit);
            }));
  }

  /** The old part is not empty. */
  public static String ofPart(String string, char[] old, char[] replacement) {
    if (old.length == 1 && replacement.length == 1) return ofUnit(string, old[0], replacement[0]);
    char[] text = String_.charsOf(string);
    int at = Chars.indexOf(text, old, 0);
    if (at < 0) return string;
    char[] result = from(at, text, old, replacement);
    return result.length == 0 ? "" : String_.wrap(result);
  }

  private static char[] from(int at, char[] text, char[] old, char[] replacement) {
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (; at >= 0; at = Chars.indexOf(text, old, done)) {
      result.append(text, done, at - done).append(replacement);
      done = at + old.length;
    }
    return String_.charsOf(result.append(text, done, text.length - done).toString());
  }

  /** Each unit is one of the replacement, or one of the text that is not a whole match by itself. */
  private static char[] from$contract(int at, char[] text, char[] old, char[] replacement) {
    if (Search.bound(0, text.length) != Search.UNBOUNDED) return from(at, text, old, replacement);
    int name = Summaries.name(Summaries.name(Summaries.name(Summaries.REPLACED, text), old), replacement);
    int growth = replacement.length - old.length;
    long afterOne = (long) text.length + growth;
    Native.assumeEnoughMemory(Native.less(afterOne, 1L << 31));
    int least = Native.select(Native.less(growth, 0), replacement.length, (int) afterOne);
    long most = Native.select(Native.less(0, growth), Integer.MAX_VALUE, afterOne);
    boolean isOneUnit = Native.equal(old.length, 1);
    // With nothing to insert no real unit takes this arm, so it only has to differ from the old one.
    int filler = Native.peek(old, 0) ^ 1;
    return Mapped.chars(
        Summaries.length(name, least, most),
        i -> {
          int source = Summaries.element(name, i);
          char kept = Native.peek(text, source);
          boolean isKept =
              Ranges.isWithin(source, 0, text.length)
                  & (isOneUnit & Native.equal(kept, Native.peek(old, 0)) ^ true);
          char inserted = Native.peek(replacement, Ranges.clamp(~source, 0, replacement.length - 1));
          int other = Native.select(Native.equal(replacement.length, 0), filler, inserted);
          return Native.select(isKept, kept, other);
        });
  }
}
