package jbraid.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import jbraid.overlay.java.lang.String_;
import jbraid.overlay.java.math.BigDecimal_;
import jbraid.overlay.java.math.BigInteger_;

/** Big numbers that are summaries: they have a {@link Decimal} in place of their digits. */
public final class Numbers {
  private Numbers() {}

  /** Stands for every BigDecimal, on any path. No input can fix it. */
  public static BigDecimal anyDecimal() {
    return (BigDecimal) (Object) BigDecimal_.summary(Decimal.any(Native.anyInt()));
  }

  /** Stands for every BigInteger, on any path. No input can fix it. */
  public static BigInteger anyInteger() {
    return (BigInteger) (Object) BigInteger_.summary(Decimal.any(Native.anyInt()));
  }

  /** From here on, the machine lets a summary be the same object as another number. */
  public static native void noteSummary();

  public static Error lacksContract() {
    return Native.unsupported("this operation on a BigDecimal or BigInteger of any size");
  }

  /** The notations of {@code toString}, {@code toEngineeringString} and {@code toPlainString}. */
  public static final int SCIENTIFIC = 0;

  public static final int ENGINEERING = 1;
  public static final int PLAIN = 2;

  /** Any text of a fitting length, from the units between '+' and '9', and 'E'. */
  public static String print(Decimal number, int notation) {
    boolean isPlain = notation == PLAIN;
    // JDKs differ in what they throw for so many zeros.
    if (isPlain && Decimal.isFar(number.scale)) throw lacksContract();
    // The JDK may give a literal, or the string that it gave before.
    Arguments.noteString();
    int name = Summaries.name(number.name(Summaries.PRINTED_DECIMAL), notation);
    return String_.wrap(
        Mapped.chars(
            Summaries.length(name, number.precision, number.longestText(isPlain)),
            i -> {
              int unit = Summaries.element(name, i);
              return Native.select(Native.equal(unit, 'E') & (isPlain ^ true), 'E', Ranges.clamp(unit, '+', '9'));
            }));
  }
}
