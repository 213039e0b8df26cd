package jbraid.opaque;

import jbraid.overlay.java.lang.String_;
import jbraid.runtime.Arguments;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Messages;

/** Any CharSequence that is not a String. It has only the behaviour that the interface prescribes. */
final class AnyText implements CharSequence {
  private final String content = Messages.unknown();

  AnyText() {
    Assumptions.textContract();
  }

  @Override
  public int length() {
    return content.length();
  }

  @Override
  public char charAt(int index) {
    if (index < 0 || index >= content.length()) throw Arguments.uncovered();
    return content.charAt(index);
  }

  /** It may or may not give one object each time, or a string that the program holds. */
  @Override
  public String toString() {
    Arguments.noteString();
    return String_.wrap(String_.charsOf(content));
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    throw Arguments.uncovered();
  }
}
