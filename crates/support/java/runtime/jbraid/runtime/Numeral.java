package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/**
 * The symbolic number that a string was printed from. Printing is one to one, so parsing the string
 * or comparing it with a known one needs no arithmetic on digits.
 */
public abstract class Numeral {
  /** Whether the number prints as this concrete string. */
  public abstract boolean printsAs(String known);

  final String printedAs(char[] units) {
    String string = String_.wrap(units);
    ((String_) (Object) string).numeral = this;
    return string;
  }

  /** Null for a string that is not known to be one. */
  static Numeral of(String string) {
    return ((String_) (Object) string).numeral;
  }
}
