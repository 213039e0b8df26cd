package jbraid.runtime.regex;

import java.util.regex.Pattern;
import jbraid.overlay.java.lang.String_;
import jbraid.overlay.java.util.regex.Pattern_;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;
import jbraid.runtime.Search;
import jbraid.runtime.Summaries;

/**
 * One try to match symbolic text. Short ASCII text gives a formula. For any other, the prover gets
 * a summary, and exploration gets the JDK's matcher once the cheap cases have had their turn.
 */
public final class Attempt {
  public static final int WHOLE = 0;
  public static final int PREFIX = 1;
  public static final int ANYWHERE = 2;

  /** The prover knows the outcome exactly for ASCII text up to this length. */
  private static final int SHORT = 16;
  /** Or up to this one, if no longer text can match. */
  private static final int LONGEST_FINITE = 64;

  final char[] text;
  final int from;
  final int start;
  final int to;
  final int mode;
  private final Pattern pattern;

  /** The start and end of each group, the whole match first. All are -1 until one is found. */
  public int[] groups;

  /** Tries from {@code start} on, in the region between {@code from} and {@code to}. */
  public Attempt(Pattern pattern, char[] text, int from, int start, int to, int mode, int groupCount) {
    this.pattern = pattern;
    this.text = text;
    this.from = from;
    this.start = start;
    this.to = to;
    this.mode = mode;
    groups = new int[2 * groupCount + 2];
    for (int i = 0; i < groups.length; i++) groups[i] = -1;
  }

  /** Whether the JDK's matcher is known to throw nothing with this pattern. */
  public static boolean isTame(Pattern pattern) {
    String source = pattern.pattern();
    Pattern_ compiled = (Pattern_) (Object) pattern;
    // Back references, canonical equivalence and graphemes have read out of bounds in some releases.
    return Native.isConcrete(String_.charsOf(source))
        && !compiled.hasGroupRef
        && !compiled.hasCanonicalPart
        && (compiled.flags & Pattern.CANON_EQ) == 0
        && !source.contains("\\X")
        && !source.contains("{g");
  }

  /** Whether a match of a tame pattern is not known to take a character. */
  public static boolean mayBeEmpty(Pattern pattern) {
    Automaton automaton = Automaton.of(pattern);
    return automaton == null || automaton.shortestWithout(-1) == 0;
  }

  /**
   * The JDK's matcher recurses for each round of a repeated group, and wherever a line break or a
   * counted character has another width than the one before. A summary skips that.
   */
  public static void noteSummarized(Pattern pattern) {
    String source = pattern.pattern();
    // An automaton has no line break, and only small counts.
    if (((Pattern_) (Object) pattern).localCount > 0
        || (source.contains("\\R") || source.contains("{")) && Automaton.of(pattern) == null) {
      Assumptions.enoughStack();
    }
  }

  /** Sets the groups, or returns false to leave the match to the JDK. */
  public boolean run() {
    if (!isTame(pattern)) return false;
    Automaton automaton = Automaton.of(pattern);
    if (automaton != null) {
      if (mode == WHOLE && !mayMatchWhole(automaton)) return true;
      if (runsExactly(automaton)) return true;
    }
    return runsOtherwise(automaton);
  }

  private boolean mayMatchWhole(Automaton automaton) {
    // A character may have two units.
    if (Native.less(2L * automaton.longest(), to - start)) return false;
    int odd = Search.first(start, to, i -> automaton.takesAscii(Native.peek(text, i)) ^ true);
    if (odd == to) return true;
    char unit = text[odd];
    if (unit < CharSet.ASCII) return false;
    Native.postpone();
    return automaton.takesBeyondAscii(unit)
        || Character.isHighSurrogate(unit)
            && automaton.takesBeyondAscii(Character.codePointAt(text, odd));
  }

  private boolean runsExactly(Automaton automaton) {
    if (Search.any(start, to, i -> Native.less(CharSet.ASCII - 1, Native.peek(text, i)))) return false;
    int longest = automaton.longest();
    if (mode == WHOLE && to - start > longest) return true;
    int low = Ranges.max(Native.lowerBound(start), 0);
    int bound;
    if (mode == WHOLE && Native.isConcrete(start) && longest <= LONGEST_FINITE) {
      bound = start + longest;
    } else {
      bound = bound(low);
    }
    if (bound == Search.UNBOUNDED) return false;
    groups = automaton.match(this, low, bound);
    return true;
  }

  private int bound(int low) {
    return Search.bound(low, to);
  }

  private int bound$contract(int low) {
    int bound = bound(low);
    return bound == Search.UNBOUNDED && Native.isConcrete(start) && to - start <= SHORT ? start + SHORT : bound;
  }

  private boolean runsOtherwise(Automaton automaton) {
    if (automaton != null) Search.postponeLoopOver(to - start);
    return false;
  }

  private boolean runsOtherwise$contract(Automaton automaton) {
    noteSummarized(pattern);
    // Without an automaton the outcome may depend on more, such as where the last match ended.
    int name = automaton == null ? Native.anyInt() : Summaries.MATCHED;
    name = Summaries.name(Summaries.name(name, text), String_.charsOf(pattern.pattern()));
    for (int operand : new int[] {((Pattern_) (Object) pattern).flags, from, start, to, mode}) {
      name = Summaries.name(name, operand);
    }
    int shortest = automaton == null ? 0 : automaton.shortestWithout(-1);
    boolean matches = Summaries.truth(name, 0);
    int first = mode == ANYWHERE ? Summaries.number(name, 1) : start;
    int last = mode == WHOLE ? to : Summaries.number(name, 2);
    boolean isSane = Ranges.areOrdered(start, first, last, to) & Native.less(shortest - 1, last - first);
    setGroup(0, matches, first, last);
    for (int slot = 2; slot < groups.length; slot += 2) {
      int begin = Summaries.number(name, 3 * slot);
      int end = Summaries.number(name, 3 * slot + 1);
      // Lookaround can capture outside the match.
      isSane &=
          automaton == null
              ? Ranges.areOrdered(0, begin, end, text.length)
              : Ranges.areOrdered(first, begin, end, last);
      boolean isSure = automaton != null && automaton.shortestWithout(slot) == Automaton.UNLIMITED;
      setGroup(slot, matches & (isSure | Summaries.truth(name, 3 * slot + 2)), begin, end);
    }
    Native.assume(isSane | matches ^ true);
    return true;
  }

  private void setGroup(int slot, boolean isSet, int begin, int end) {
    groups[slot] = Native.select(isSet, begin, -1);
    groups[slot + 1] = Native.select(isSet, end, -1);
  }
}
