package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/**
 * Operations on the UTF-16 units of strings and builders. Callers check the ranges.
 *
 * <p>Concrete text takes a plain loop where that is much faster. All else goes through {@link
 * Search} and {@link Mapped}, which need no bound on a length.
 */
public final class Chars {
  /** Up to this length the prover knows a hash exactly, which covers the labels of most switches. */
  private static final int LONGEST_HASHED = 16;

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
    if (!Native.isConcrete(times)) {
      int period = Ranges.max(text.length, 1);
      return Mapped.chars((int) total, i -> Native.peek(text, i % period));
    }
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

  public static char[] ofCodePoints(int[] codePoints, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < to; i++) {
      if (!Character.isValidCodePoint(codePoints[i])) throw new IllegalArgumentException(Integer.toString(codePoints[i]));
      text.appendCodePoint(codePoints[i]);
    }
    return String_.charsOf(text.toString());
  }

  static char[] ofCodePoints$contract(int[] codePoints, int from, int to) {
    int count = to - from;
    if (Native.isConcrete(count)) return ofCodePoints(codePoints, from, to);
    if (Search.any(from, to, i -> Ranges.isBadIndex(Native.peek(codePoints, i), Character.MAX_CODE_POINT + 1))) {
      throw new IllegalArgumentException(Messages.unknown());
    }
    return Native.anyChars(Summaries.length(Native.anyInt(), count, 2L * count));
  }

  public static boolean equal(char[] left, char[] right) {
    if (left.length != right.length) return false;
    if (left == right) return true;
    return Native.isConcrete(left.length) ? occursAt(right, 0, left) : occursAt(left, 0, right);
  }

  public static boolean occursAt(char[] text, int at, char[] part) {
    if (Native.isConcrete(part.length)) return matchAt(text, at, part, part.length);
    return Search.any(0, part.length, i -> differ(text, at + i, part, i)) ^ true;
  }

  /** Compares the units of a part up to a constant bound, and never branches on a symbolic one. */
  private static boolean matchAt(char[] text, int at, char[] part, int bound) {
    boolean same = true;
    for (int i = 0; i < bound; i++) {
      same &= Native.equal(Native.peek(text, at + i), Native.peek(part, i)) | Native.less(part.length, i + 1);
      if (Native.isConcrete(same) && !same) break;
    }
    return same;
  }

  private static boolean differ(char[] left, int leftIndex, char[] right, int rightIndex) {
    return Native.equal(Native.peek(left, leftIndex), Native.peek(right, rightIndex)) ^ true;
  }

  public static int indexOf(char[] text, char[] part, int fromIndex) {
    int first = Ranges.max(fromIndex, 0);
    if (part.length == 0) return Ranges.min(first, text.length);
    int end = text.length - part.length + 1;
    if (Native.isConcrete(first) && areConcrete(text, part)) {
      for (int at = first; at < end; at++) {
        if (text[at] == part[0] && matchAt(text, at, part, part.length)) return at;
      }
      return -1;
    }
    int bound = Search.bound(0, part.length);
    if (bound != Search.UNBOUNDED) {
      int found = Search.first(first, end, at -> matchAt(text, at, part, bound));
      return Native.select(Native.less(found, end), found, -1);
    }
    return occurrence(text, part, first, end, true);
  }

  public static int lastIndexOf(char[] text, char[] part, int fromIndex) {
    int last = Ranges.max(Ranges.min(fromIndex, text.length - part.length), -1);
    if (part.length == 0) return last;
    int bound = Search.bound(0, part.length);
    if (bound != Search.UNBOUNDED) return Search.last(last + 1, at -> matchAt(text, at, part, bound));
    return occurrence(text, part, 0, last + 1, false);
  }

  private static int occurrence(char[] text, char[] part, int from, int to, boolean forward) {
    for (int at = forward ? from : to - 1; forward ? at < to : at >= from; at += forward ? 1 : -1) {
      if (occursAt(text, at, part)) return at;
    }
    return -1;
  }

  /** Is exact only at the two ends of its range. */
  private static int occurrence$contract(char[] text, char[] part, int from, int to, boolean forward) {
    if (from >= to) return -1;
    int near = forward ? from : to - 1;
    int far = forward ? to - 1 : from;
    int name = Summaries.name(Summaries.name(Summaries.OCCURRENCE, text), part);
    int guess = Ranges.clamp(Native.unknown(name, near, far), from, to - 1);
    int found = Native.select(occursAt(text, far, part), far, -1);
    found = Native.select(occursAt(text, guess, part), guess, found);
    return Native.select(occursAt(text, near, part), near, found);
  }

  public static int compare(char[] left, char[] right) {
    if (left == right) return 0;
    int shared = Ranges.min(left.length, right.length);
    int at = 0;
    if (areConcrete(left, right)) {
      while (at < shared && left[at] == right[at]) at++;
    } else {
      at = Search.first(0, shared, i -> differ(left, i, right, i));
    }
    int order = Native.peek(left, at) - Native.peek(right, at);
    return Native.select(Native.less(at, shared), order, left.length - right.length);
  }

  public static int hash(char[] text) {
    int bound = Native.isConcrete(text.length) ? Search.UNBOUNDED : Search.bound(0, text.length);
    if (bound != Search.UNBOUNDED) return hashWithin(text, bound);
    int sum = 0;
    for (char unit : text) sum = 31 * sum + unit;
    return sum;
  }

  static int hash$contract(char[] text) {
    if (Search.bound(0, text.length) != Search.UNBOUNDED) return hash(text);
    int any = Summaries.number(Summaries.name(Summaries.HASH, text), 0);
    return Native.select(Native.less(LONGEST_HASHED, text.length), any, hashWithin(text, LONGEST_HASHED));
  }

  private static int hashWithin(char[] text, int bound) {
    int sum = 0;
    int hash = 0;
    for (int i = 0; i < bound; i++) {
      sum = 31 * sum + Native.peek(text, i);
      hash = Native.select(Native.less(i, text.length), sum, hash);
    }
    return hash;
  }

  /** The units in reverse order, but for surrogate pairs, which keep theirs. */
  public static char[] reversed(char[] text) {
    int last = text.length - 1;
    return Mapped.chars(
        text.length,
        place -> {
          int i = last - place;
          char before = Native.peek(text, i - 1);
          char unit = Native.peek(text, i);
          char after = Native.peek(text, i + 1);
          int partnerOrSelf = Native.select(Native.less(0, i) & isPair(before, unit), before, unit);
          return Native.select(Native.less(0, place) & isPair(unit, after), after, partnerOrSelf);
        });
  }

  public static int codePointCount(char[] text, int from, int to) {
    int count = to - from;
    if (count < 2 || !Search.any(from + 1, to, i -> endsPair(text, i))) return count;
    return countWithPairs(text, from, to);
  }

  private static int countWithPairs(char[] text, int from, int to) {
    int count = to - from;
    for (int i = from + 1; i < to; i++) count -= Native.select(endsPair(text, i), 1, 0);
    return count;
  }

  private static int countWithPairs$contract(char[] text, int from, int to) {
    int count = to - from;
    if (Native.isConcrete(count)) return countWithPairs(text, from, to);
    int name = Summaries.name(Summaries.name(Summaries.name(Summaries.CODE_POINTS, text), from), to);
    return Summaries.length(name, count - count / 2, count - 1);
  }

  private static boolean endsPair(char[] text, int index) {
    return isPair(Native.peek(text, index - 1), Native.peek(text, index));
  }

  private static boolean isPair(char high, char low) {
    return Native.equal(high & 0xFC00, Character.MIN_HIGH_SURROGATE)
        & Native.equal(low & 0xFC00, Character.MIN_LOW_SURROGATE);
  }

  /** Whether a JVM would store the text with one byte a unit, which a few results reveal. */
  public static boolean isLatin1(char[] text) {
    return isBelow(text, 0x100);
  }

  public static boolean isBelow(char[] text, int limit) {
    return Search.any(0, text.length, i -> Native.less(limit - 1, Native.peek(text, i))) ^ true;
  }

  public static boolean areConcrete(char[] left, char[] right) {
    return Native.isConcrete(left) && Native.isConcrete(right);
  }
}
