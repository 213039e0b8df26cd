package jbraid.runtime.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import jbraid.overlay.java.util.regex.Pattern_;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;

/**
 * A pattern without lookaround or back references, which matches ASCII text as one formula.
 *
 * <p>What backtracking finds from a step and a position does not depend on how it got there. So the
 * outcomes are computed from the last position to the first, and no path splits.
 */
final class Automaton {
  static final int UNLIMITED = Integer.MAX_VALUE;

  private final Step start;
  private final CharSet[] sets;
  private final boolean hasCycle;
  /** Each comes after those that it reaches without taking a character. */
  private final List<Step> steps = new ArrayList<>();

  private Automaton(Step start, Translator translator) {
    this.start = start;
    sets = translator.sets.toArray(new CharSet[0]);
    hasCycle = translator.hasCycle;
    add(start);
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).kind == Step.TAKE) add(steps.get(i).next);
    }
  }

  /** Null for a pattern that only the JDK's matcher can run. */
  static Automaton of(Pattern pattern) {
    Translator translator = new Translator();
    Step start = translator.translate(((Pattern_) (Object) pattern).matchRoot);
    return start == null ? null : new Automaton(start, translator);
  }

  private void add(Step step) {
    if (step == null || step.number >= 0) return;
    if (step.kind != Step.TAKE) add(step.next);
    add(step.other);
    step.number = steps.size();
    steps.add(step);
  }

  /** The bounds of all groups, -1 where unset, of a match that starts no later than a constant. */
  int[] match(Attempt attempt, int low, int bound) {
    int[] none = attempt.groups;
    int[] found = none;
    int[][] later = new int[steps.size()][];
    for (int at = bound; at >= low; at--) {
      int[][] here = new int[later.length][];
      for (int i = 0; i < here.length; i++) here[i] = outcome(steps.get(i), at, here, later, attempt);
      later = here;
      int[] whole = here[start.number].clone();
      whole[0] = at;
      boolean mayStart =
          attempt.mode == Attempt.ANYWHERE
              ? Native.less(at, attempt.start) ^ true
              : Native.equal(at, attempt.start);
      found = select(mayStart & succeeds(whole), whole, found);
    }
    return found;
  }

  /** Slot 1 is the end of the match, or -1 for a failure, in which the others mean nothing. */
  private static int[] outcome(Step step, int at, int[][] here, int[][] later, Attempt attempt) {
    int[] none = attempt.groups;
    if (step.kind == Step.ACCEPT) {
      boolean fits =
          attempt.mode == Attempt.WHOLE ? Native.equal(at, attempt.to) : Native.less(at - 1, attempt.to);
      int[] outcome = none.clone();
      outcome[1] = Native.select(fits, at, -1);
      return outcome;
    }
    int[] next = (step.kind == Step.TAKE ? later : here)[step.next.number];
    switch (step.kind) {
      case Step.TAKE:
        // No way on from beyond the end is accepted, so the end needs no test here.
        return next == null ? none : onlyIf(step.set.hasAscii(Native.peek(attempt.text, at)), next);
      case Step.CHOOSE:
        return select(succeeds(next), next, here[step.other.number]);
      case Step.MARK:
        int[] marked = next.clone();
        marked[step.bound] = Native.select(Native.less(next[step.bound], 0), at, next[step.bound]);
        return marked;
      case Step.AT_START:
        return onlyIf(Native.equal(at, attempt.from), next);
      case Step.AT_END:
        return onlyIf(Native.equal(at, attempt.to), next);
      default:
        return onlyIf(isAtLastBreak(attempt.text, at, attempt.to), next);
    }
  }

  private static boolean isAtLastBreak(char[] text, int at, int end) {
    boolean isReturn = Native.equal(Native.peek(text, at), '\r');
    boolean followsReturn = Native.less(0, at) & Native.equal(Native.peek(text, at - 1), '\r');
    boolean isLoneFeed = Native.equal(Native.peek(text, at), '\n') & (followsReturn ^ true);
    return Native.equal(at, end)
        | Native.equal(at + 1, end) & (isReturn | isLoneFeed)
        | Native.equal(at + 2, end) & isReturn & Native.equal(Native.peek(text, at + 1), '\n');
  }

  private static boolean succeeds(int[] outcome) {
    return Native.less(-1, outcome[1]);
  }

  private static int[] onlyIf(boolean condition, int[] outcome) {
    int[] guarded = outcome.clone();
    guarded[1] = Native.select(condition, outcome[1], -1);
    return guarded;
  }

  private static int[] select(boolean condition, int[] then, int[] otherwise) {
    int[] selected = new int[then.length];
    for (int i = 0; i < then.length; i++) selected[i] = Native.select(condition, then[i], otherwise[i]);
    return selected;
  }

  /** Whether any step takes this unit, which is false beyond ASCII. It does not branch. */
  boolean takesAscii(char unit) {
    boolean takes = false;
    for (CharSet set : sets) takes |= set.hasAscii(unit);
    return takes;
  }

  boolean takesBeyondAscii(int codePoint) {
    for (CharSet set : sets) {
      if (set.hasBeyondAscii(codePoint)) return true;
    }
    return false;
  }

  /** The fewest characters of a match that sets no such bound of a group; -1 stands for none. */
  int shortestWithout(int bound) {
    int[] shortest = new int[steps.size()];
    for (int i = 0; i < shortest.length; i++) shortest[i] = UNLIMITED;
    for (boolean hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (int i = shortest.length - 1; i >= 0; i--) {
        Step step = steps.get(i);
        int length = step.kind == Step.ACCEPT ? 0 : shortest[step.next.number];
        if (step.other != null) length = Ranges.min(length, shortest[step.other.number]);
        if (length == UNLIMITED || step.kind == Step.MARK && step.bound == bound) continue;
        if (step.kind == Step.TAKE) length++;
        hasChanged |= length < shortest[i];
        shortest[i] = Ranges.min(length, shortest[i]);
      }
    }
    return shortest[start.number];
  }

  /** The most characters of a match. */
  int longest() {
    return hasCycle ? UNLIMITED : longestFrom(start, new int[steps.size()]);
  }

  /** The memo holds each known length plus one. */
  private static int longestFrom(Step step, int[] memo) {
    if (step == null) return 0;
    if (memo[step.number] == 0) {
      int rest = Ranges.max(longestFrom(step.next, memo), longestFrom(step.other, memo));
      memo[step.number] = rest + (step.kind == Step.TAKE ? 2 : 1);
    }
    return memo[step.number] - 1;
  }
}
