package jbraid.overlay.java.util.regex;

import java.util.regex.Pattern;
import jbraid.overlay.java.lang.String_;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;
import jbraid.runtime.Replace;
import jbraid.runtime.regex.Attempt;

/** Hands symbolic strings to {@link Attempt}, and all that it declines to the JDK's matcher. */
final class Matcher_ {
  private static final int TO_THE_END = 1;

  Pattern parentPattern;
  CharSequence text;
  int[] groups;
  int from;
  int to;
  int first;
  int last;
  int oldLast;
  int modCount;
  boolean anchoringBounds;

  // Traces of backtracking, which an attempt does not leave.
  private boolean lacksEndFlags;
  private boolean lacksLast;

  @Replace
  boolean search(int start) {
    Attempt attempt = attempt(start, Attempt.ANYWHERE);
    return attempt != null ? accept(attempt) : noteBacktracked(search$original(start));
  }

  native boolean search$original(int start);

  @Replace
  boolean match(int start, int anchor) {
    Attempt attempt = attempt(start, anchor == TO_THE_END ? Attempt.WHOLE : Attempt.PREFIX);
    return attempt != null ? accept(attempt) : noteBacktracked(match$original(start, anchor));
  }

  native boolean match$original(int start, int anchor);

  private Attempt attempt(int start, int mode) {
    if (!(text instanceof String string) || !anchoringBounds) return null;
    char[] units = String_.charsOf(string);
    if (Native.isConcrete(units)) return null;
    Attempt attempt =
        new Attempt(parentPattern, units, from, Ranges.max(start, 0), to, mode, groupCount());
    return attempt.run() ? attempt : null;
  }

  native int groupCount();

  private boolean accept(Attempt attempt) {
    int[] found = attempt.groups;
    boolean matches = Native.less(-1, found[1]);
    for (int i = 0; i < groups.length; i++) groups[i] = i < found.length ? found[i] : -1;
    first = Native.select(matches, found[0], -1);
    last = Native.select(matches, found[1], last);
    oldLast = last;
    modCount++;
    lacksEndFlags = true;
    lacksLast = matches ^ true;
    return matches;
  }

  private boolean noteBacktracked(boolean matches) {
    lacksEndFlags = false;
    lacksLast &= matches ^ true;
    return matches;
  }

  @Replace
  Matcher_ reset() {
    lacksLast = false;
    return reset$original();
  }

  native Matcher_ reset$original();

  @Replace
  boolean find() {
    requireLast();
    return find$original();
  }

  native boolean find$original();

  @Replace
  Matcher_ usePattern(Pattern pattern) {
    requireLast();
    return usePattern$original(pattern);
  }

  native Matcher_ usePattern$original(Pattern pattern);

  private void requireLast() {
    if (lacksLast) throw Native.unsupported("going on after a failed match of symbolic text");
  }

  @Replace
  boolean hitEnd() {
    requireEndFlags();
    return hitEnd$original();
  }

  native boolean hitEnd$original();

  @Replace
  boolean requireEnd() {
    requireEndFlags();
    return requireEnd$original();
  }

  native boolean requireEnd$original();

  private void requireEndFlags() {
    if (lacksEndFlags) throw Native.unsupported("asking how far a match read symbolic text");
  }
}
