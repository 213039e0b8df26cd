package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/** Prints integers in any radix without a branch on the value or the radix. */
public final class IntegerNumeral extends Numeral {
  final long value;
  final int radix;
  final boolean signed;

  private IntegerNumeral(long value, int radix, boolean signed) {
    this.value = value;
    this.radix = radix;
    this.signed = signed;
  }

  public static String decimal(int value) {
    char[] units = Decimals.of(value);
    if (Native.isConcrete(value)) return String_.wrap(units);
    return new IntegerNumeral(value, 10, true).printedAs(units);
  }

  public static String decimal(long value) {
    char[] units = Decimals.of(value);
    if (Native.isConcrete(value)) return String_.wrap(units);
    return new IntegerNumeral(value, 10, true).printedAs(units);
  }

  /** The value is an extension of one with so many bits. A radix out of range stands for 10. */
  public static String print(long value, int bits, int radix, boolean signed) {
    int valid = Native.select(Ranges.isWithin(radix, 2, 37), radix, 10);
    char[] units = Digits.of(value, bits, valid, signed);
    if (Native.isConcrete(value) && Native.isConcrete(valid)) return String_.wrap(units);
    return new IntegerNumeral(value, valid, signed).printedAs(units);
  }

  @Override
  public boolean printsAs(String known) {
    char[] text = String_.charsOf(known);
    boolean prints = false;
    int last = Ranges.min(Native.upperBound(radix), Character.MAX_RADIX);
    for (int base = Ranges.max(Native.lowerBound(radix), 2); base <= last; base++) {
      long candidate = Digits.valueIfAny(text, base);
      boolean isSame = (Native.less(value, candidate) | Native.less(candidate, value)) ^ true;
      for (int kind = 0; kind < 2; kind++) {
        if (Chars.equal(text, Digits.of(candidate, Long.SIZE, base, kind == 0))) {
          prints |= Native.equal(radix, base) & isSame & (signed ^ kind != 0);
        }
      }
    }
    return prints;
  }
}
