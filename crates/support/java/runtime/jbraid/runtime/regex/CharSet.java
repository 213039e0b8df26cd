package jbraid.runtime.regex;

import jbraid.overlay.java.util.regex.Pattern$CharPredicate_;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;

/** A class of characters, whose ASCII part can be tested without a branch. */
final class CharSet {
  static final int ASCII = 0x80;

  /** Null for a set that has nothing beyond ASCII. */
  private final Pattern$CharPredicate_ predicate;

  /** Where each run of members starts, and where it has ended. */
  private final int[] edges = new int[ASCII + 2];

  private int edgeCount;

  CharSet(Pattern$CharPredicate_ predicate) {
    this.predicate = predicate;
    for (int unit = 0; unit < ASCII; unit++) {
      if (predicate.is(unit) != (edgeCount % 2 == 1)) edges[edgeCount++] = unit;
    }
    if (edgeCount % 2 == 1) edges[edgeCount++] = ASCII;
  }

  /** One or two ASCII units. */
  CharSet(int unit, int otherCase) {
    predicate = null;
    edges[0] = unit;
    edges[1] = unit + 1;
    edges[2] = otherCase;
    edges[3] = otherCase + 1;
    edgeCount = unit == otherCase ? 2 : 4;
  }

  boolean hasAscii(char unit) {
    boolean has = false;
    for (int i = 0; i < edgeCount; i += 2) {
      int from = edges[i];
      int to = edges[i + 1];
      has |= to == from + 1 ? Native.equal(unit, from) : Ranges.isWithin(unit, from, to);
    }
    return has;
  }

  /** This may branch. */
  boolean hasBeyondAscii(int codePoint) {
    return predicate != null && predicate.is(codePoint);
  }
}
