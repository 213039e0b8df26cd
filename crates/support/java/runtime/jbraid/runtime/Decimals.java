package jbraid.runtime;

/**
 * Numbers as decimal text. Nothing here branches on a symbolic number, so a message that mentions
 * one costs no path, and no solver time unless its characters are read.
 */
public final class Decimals {
  private static final int MAX_INT_LENGTH = 11;
  private static final int MAX_LONG_LENGTH = 20;

  private Decimals() {}

  /** Kept apart from the long form, because a solver divides 32 bits much faster than 64. */
  public static char[] of(int value) {
    if (Native.isConcrete(value)) return ofConcrete(value);
    boolean negative = Native.less(value, 0);
    // The magnitude is held negated, because that of the smallest value has no positive form.
    int negated = Native.select(negative, value, -value);
    char[] padded = new char[MAX_INT_LENGTH];
    padded[0] = '-';
    padded[MAX_INT_LENGTH - 1] = (char) ('0' - negated % 10);
    int digits = 1;
    int power = 1;
    for (int place = 2; place < MAX_INT_LENGTH; place++) {
      power *= 10;
      boolean reached = Native.less(negated, 1 - power);
      int digit = '0' - negated / power % 10;
      padded[MAX_INT_LENGTH - place] = (char) Native.select(reached, digit, '-');
      digits = Native.select(reached, place, digits);
    }
    return Mapped.shortSuffix(padded, digits + Native.select(negative, 1, 0));
  }

  public static char[] of(long value) {
    if (Native.isConcrete(value)) return ofConcrete(value);
    boolean negative = Native.less(value, 0L);
    long negated = Native.select(negative, value, -value);
    char[] padded = new char[MAX_LONG_LENGTH];
    padded[0] = '-';
    padded[MAX_LONG_LENGTH - 1] = (char) ('0' - negated % 10);
    int digits = 1;
    long power = 1;
    for (int place = 2; place < MAX_LONG_LENGTH; place++) {
      power *= 10;
      boolean reached = Native.less(negated, 1 - power);
      int digit = (int) ('0' - negated / power % 10);
      padded[MAX_LONG_LENGTH - place] = (char) Native.select(reached, digit, '-');
      digits = Native.select(reached, place, digits);
    }
    return Mapped.shortSuffix(padded, digits + Native.select(negative, 1, 0));
  }

  private static char[] ofConcrete(long value) {
    char[] padded = new char[MAX_LONG_LENGTH];
    int start = MAX_LONG_LENGTH;
    long negated = value < 0 ? value : -value;
    do {
      padded[--start] = (char) ('0' - negated % 10);
      negated /= 10;
    } while (negated != 0);
    if (value < 0) padded[--start] = '-';
    return Mapped.shortSuffix(padded, MAX_LONG_LENGTH - start);
  }
}
