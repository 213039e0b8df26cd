package jbraid.runtime.regex;

/** A state of an automaton. */
final class Step {
  /** Takes one character of a set. */
  static final int TAKE = 0;
  /** Tries the next step, and the other one if that fails. */
  static final int CHOOSE = 1;
  /** Notes the position as a bound of a group. */
  static final int MARK = 2;

  static final int AT_START = 3;
  static final int AT_END = 4;
  /** At the end, or before a last line break. */
  static final int AT_LAST_BREAK = 5;

  static final int ACCEPT = 6;

  final int kind;
  Step next;
  Step other;
  CharSet set;
  int bound;

  /** The place in the order of evaluation, or -1 until there is one. */
  int number = -1;

  Step(int kind, Step next) {
    this.kind = kind;
    this.next = next;
  }

  /** Whether some way leads to a step without taking a character. */
  boolean slipsTo(Step target) {
    if (this == target) return true;
    if (kind == TAKE || kind == ACCEPT) return false;
    return next.slipsTo(target) || other != null && other.slipsTo(target);
  }
}
