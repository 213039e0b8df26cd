package jbraid.harness;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;

/**
 * What annotations say of a value. Each test tells whether some measure of it is from `least` to `most`,
 * and passes null, as in Jakarta Validation. The extreme longs stand for no bound.
 */
public final class Constraints {
  private Constraints() {}

  public static void claim(boolean holds, String claim) {
    if (!holds) throw new AssertionError("the result breaks " + claim);
  }

  /** Of a value that is not null, it is one. */
  public static boolean presence(Object value, long least, long most) {
    return isWithin(value == null ? 0 : 1, least, most);
  }

  public static boolean whole(Object value, long least, long most) {
    return value == null || isWithin(((Number) value).longValue(), least, most);
  }

  public static boolean fraction(Object value, long least, long most) {
    return value == null
        || (least == Long.MIN_VALUE || isWithin(side(value, least), 0, 1))
            && (most == Long.MAX_VALUE || isWithin(side(value, most), -1, 0));
  }

  public static boolean sign(Object value, long least, long most) {
    return value == null || isWithin(side(value, 0), Math.max(least, -1), Math.min(most, 1));
  }

  public static boolean text(Object value, long least, long most) {
    return value == null || isWithin(((CharSequence) value).length(), least, most);
  }

  public static boolean trimmedText(Object value, long least, long most) {
    return value == null || isWithin(value.toString().trim().length(), least, most);
  }

  public static boolean array(Object value, long least, long most) {
    return value == null || isWithin(Array.getLength(value), least, most);
  }

  public static boolean collection(Object value, long least, long most) {
    return value == null || isWithin(((Collection<?>) value).size(), least, most);
  }

  public static boolean map(Object value, long least, long most) {
    return value == null || isWithin(((Map<?, ?>) value).size(), least, most);
  }

  private static boolean isWithin(long amount, long least, long most) {
    return least <= amount && amount <= most;
  }

  /** The sign of the difference, or 2 for NaN, which keeps no bound. */
  private static int side(Object value, long bound) {
    if (value instanceof BigDecimal it) return bound == 0 ? it.signum() : it.compareTo(BigDecimal.valueOf(bound));
    if (value instanceof BigInteger it) return bound == 0 ? it.signum() : it.compareTo(BigInteger.valueOf(bound));
    double it = ((Number) value).doubleValue();
    return it < bound ? -1 : it > bound ? 1 : it == bound ? 0 : 2;
  }
}
