package jbraid.runtime;

/**
 * Finds the first or last index that passes a test, in the form that suits the range.
 *
 * <ul>
 *   <li>A range with a known bound gives one formula.
 *   <li>Otherwise a path splits by the size of the range. Short ranges go first and give one formula
 *       each; long ones run a loop. That is exact, and finds short witnesses first.
 *   <li>The prover gets an unknown index instead, with the law that no earlier one passes.
 * </ul>
 */
public final class Search {
  /** Must neither branch nor throw, at any index. Out of the range, its result means nothing. */
  public interface Test {
    boolean at(int index);
  }

  public static final int UNBOUNDED = -1;

  private static final int SHORTEST_SPAN = 16;
  private static final int LONGEST_SPAN = 256;
  private static final int LONGEST_UNSPLIT_SPAN = 80;
  private static final int LONGEST_CHEAP_LOOP = 2;

  private Search() {}

  /** The least index from {@code from}, which is not negative, below {@code to}; else {@code to}. */
  public static int first(int from, int to, Test test) {
    for (int sure = Native.lowerBound(to); Native.isConcrete(from) && from < sure; from++) {
      boolean passes = test.at(from);
      if (!Native.isConcrete(passes)) break;
      if (passes) return from;
    }
    int low = Ranges.max(Native.lowerBound(from), 0);
    int bound = bound(low, to);
    if (bound != UNBOUNDED) {
      int found = to;
      for (int i = bound - 1; i >= low; i--) {
        found = Native.select(Ranges.isWithin(i, from, to) & test.at(i), i, found);
      }
      return found;
    }
    return firstUnbounded(from, to, test);
  }

  private static int firstUnbounded(int from, int to, Test test) {
    for (int i = from; i < to; i++) {
      if (test.at(i)) return i;
    }
    return to;
  }

  private static int firstUnbounded$contract(int from, int to, Test test) {
    int found = guess(Summaries.FIRST, from, to, test, to);
    denyWithin(from, found, test);
    return found;
  }

  /** The greatest index below {@code to} that is not negative; else -1. */
  public static int last(int to, Test test) {
    for (; Native.isConcrete(to) && to > 0; to--) {
      boolean passes = test.at(to - 1);
      if (!Native.isConcrete(passes)) break;
      if (passes) return to - 1;
    }
    int bound = bound(0, to);
    if (bound != UNBOUNDED) {
      int found = -1;
      for (int i = 0; i < bound; i++) {
        found = Native.select(Native.less(i, to) & test.at(i), i, found);
      }
      return found;
    }
    return lastUnbounded(to, test);
  }

  private static int lastUnbounded(int to, Test test) {
    for (int i = to; i > 0; i--) {
      if (test.at(i - 1)) return i - 1;
    }
    return -1;
  }

  private static int lastUnbounded$contract(int to, Test test) {
    int found = guess(Summaries.LAST, 0, to, test, -1);
    denyWithin(found + 1, to, test);
    return found;
  }

  public static boolean any(int from, int to, Test test) {
    return Native.less(first(from, to, test), to);
  }

  /** A constant that {@code to} does not exceed on the path that returns, or {@link #UNBOUNDED}. */
  public static int bound(int low, int to) {
    int known = Ranges.max(Native.upperBound(to), 0);
    return Native.isConcrete(to) || known - low <= LONGEST_UNSPLIT_SPAN ? known : split(low, to, known);
  }

  private static int split(int low, int to, int known) {
    for (int span = SHORTEST_SPAN; span <= LONGEST_SPAN; span *= 4) {
      int bound = low + Ranges.min(span, known - low);
      if (to <= bound) return bound;
      // A long text is even less likely to be needed than an odd character.
      Native.postpone();
      Native.postpone();
    }
    return UNBOUNDED;
  }

  private static int split$contract(int low, int to, int known) {
    return UNBOUNDED;
  }

  /** Lets the cheap cases go first, before the JDK's own loops run over a text, shortest first. */
  public static void postponeLoopOver(int length) {
    Native.postpone();
    if (length > LONGEST_CHEAP_LOOP) Native.postpone();
  }

  /** Equal searches get equal guesses. One that does not pass stands for finding nothing. */
  private static int guess(int kind, int from, int to, Test test, int nothing) {
    int formula = Native.select(test.at(Native.everyIndex()), 1, 0);
    int guess = Native.unknown(Native.unknown(kind, formula, 0), from, to) & Integer.MAX_VALUE;
    return Native.select(Ranges.isWithin(guess, from, to) & test.at(guess), guess, nothing);
  }

  private static void denyWithin(int from, int to, Test test) {
    int index = Native.everyIndex();
    Native.holdsEverywhere((Ranges.isWithin(index, from, to) & test.at(index)) ^ true);
  }
}
