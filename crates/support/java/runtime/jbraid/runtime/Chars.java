package jbraid.runtime;

/**
 * Operations on the UTF-16 units of strings and builders. Callers check the ranges.
 *
 * <p>A loop over symbolic units runs to its end and yields one formula if its trip count is known.
 * Any other loop exits early: that is faster on concrete text, and finds short witnesses first.
 */
public final class Chars {
  private Chars() {}

  public static char[] copy(char[] text) {
    return (char[]) Native.shallowCopy(text);
  }

  public static char[] slice(char[] text, int from, int length) {
    char[] part = new char[length];
    Native.copy(text, from, part, 0, length);
    return part;
  }

  public static char[] repeat(char[] text, int times) {
    long total = (long) text.length * times;
    Native.assumeEnoughMemory(Native.less(total, 1L << 31));
    char[] result = new char[(int) total];
    if (Native.isConcrete(text.length) && text.length == 1) {
      Native.fill(result, 0, times, text[0]);
      return result;
    }
    for (int done = 0; done < times; done++) {
      Native.copy(text, 0, result, done * text.length, text.length);
    }
    return result;
  }

  public static boolean equal(char[] left, char[] right) {
    if (left.length != right.length) return false;
    if (left == right) return true;
    return Native.isConcrete(left.length) ? occursAt(right, 0, left) : occursAt(left, 0, right);
  }

  public static boolean occursAt(char[] text, int at, char[] part) {
    return occursAt(text, at, part, areConcrete(text, part));
  }

  private static boolean occursAt(char[] text, int at, char[] part, boolean concrete) {
    if (concrete || !Native.isConcrete(part.length)) {
      for (int i = 0; i < part.length; i++) {
        if (text[at + i] != part[i]) return false;
      }
      return true;
    }
    // The slice has a known length, so that no bounds check below needs the solver.
    char[] window = slice(text, at, part.length);
    boolean same = true;
    for (int i = 0; i < part.length; i++) same &= Native.equal(window[i], part[i]);
    return same;
  }

  public static int indexOf(char[] text, char[] part, int fromIndex) {
    int first = Ranges.max(fromIndex, 0);
    if (part.length == 0) return Ranges.min(first, text.length);
    int last = text.length - part.length;
    boolean concrete = areConcrete(text, part);
    if (concrete || !Native.isConcrete(first) || !Native.isConcrete(last)) {
      for (int at = first; at <= last; at++) {
        if (occursAt(text, at, part, concrete)) return at;
      }
      return -1;
    }
    int found = -1;
    for (int at = last; at >= first; at--) {
      found = Native.select(occursAt(text, at, part, false), at, found);
    }
    return found;
  }

  public static int lastIndexOf(char[] text, char[] part, int fromIndex) {
    int last = Ranges.min(fromIndex, text.length - part.length);
    if (part.length == 0) return Ranges.max(last, -1);
    boolean concrete = areConcrete(text, part);
    if (concrete || !Native.isConcrete(last)) {
      for (int at = last; at >= 0; at--) {
        if (occursAt(text, at, part, concrete)) return at;
      }
      return -1;
    }
    int found = -1;
    for (int at = 0; at <= last; at++) {
      found = Native.select(occursAt(text, at, part, false), at, found);
    }
    return found;
  }

  public static int compare(char[] left, char[] right) {
    if (left == right) return 0;
    int shared = Ranges.min(left.length, right.length);
    int order = left.length - right.length;
    if (areConcrete(left, right) || !Native.isConcrete(shared)) {
      for (int i = 0; i < shared; i++) {
        if (left[i] != right[i]) return left[i] - right[i];
      }
      return order;
    }
    for (int i = shared - 1; i >= 0; i--) {
      order = Native.select(Native.equal(left[i], right[i]), order, left[i] - right[i]);
    }
    return order;
  }

  /** The units in reverse order, but for surrogate pairs, which keep theirs. */
  public static char[] reversed(char[] text) {
    int last = text.length - 1;
    char[] result = new char[text.length];
    for (int i = 0; i <= last; i++) {
      char before = text[Ranges.max(i - 1, 0)];
      char unit = text[i];
      char after = text[Ranges.min(i + 1, last)];
      int partnerOrSelf = Native.select(isPair(before, unit), before, unit);
      result[last - i] = (char) Native.select(isPair(unit, after), after, partnerOrSelf);
    }
    return result;
  }

  private static boolean isPair(char high, char low) {
    return Native.equal(high & 0xFC00, Character.MIN_HIGH_SURROGATE)
        & Native.equal(low & 0xFC00, Character.MIN_LOW_SURROGATE);
  }

  /** Whether a JVM would store the text with one byte a unit, which a few results reveal. */
  public static boolean isLatin1(char[] text) {
    int bits = 0;
    for (char unit : text) bits |= unit;
    return Native.less(bits, 0x100);
  }

  private static boolean areConcrete(char[] left, char[] right) {
    return Native.isConcrete(left) && Native.isConcrete(right);
  }
}
