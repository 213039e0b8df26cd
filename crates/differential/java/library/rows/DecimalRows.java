import java.math.*;
import java.util.*;

/** The contracts of big numbers, which the prover gets for symbolic ones. Each result shows its parts. */
public class DecimalRows {
  static BigDecimal of(long unscaled, int scale) { return BigDecimal.valueOf(unscaled, scale); }
  /** A result of arithmetic, so a summary in a proof. */
  static BigDecimal sum(long unscaled, int scale) { return of(unscaled, scale).add(BigDecimal.ONE); }
  static BigInteger whole(long value) { return sum(value, 0).toBigInteger(); }
  static RoundingMode mode(int ordinal) { return RoundingMode.valueOf(ordinal); }
  static Object parts(BigDecimal it) { return new int[] {it.signum(), it.scale(), it.precision(), it.compareTo(of(15, 1))}; }
  static Object parts(BigInteger it) { return parts(new BigDecimal(it)); }

  @Concrete @Proved public static Object add(@Of("995") long a, @Of("2") @In({-3, 25}) int s, @Of("5") long b) { return parts(of(a, s).add(of(b, 2))); }
  @Concrete @Proved public static Object subtract(@Of("100") long a, @Of("2") @In({-3, 25}) int s, @Of("1") long b) { return parts(of(a, s).subtract(of(b, 0)).abs()); }
  @Concrete @Proved public static Object multiply(@Of("-0x8000000000000000") long a, @Of("2") @In({-3, 25}) int s, @Of("19") int b) { return parts(of(a, s).multiply(of(b, 2)).negate()); }
  @Concrete @Proved public static Object scaleOverflow(@Of("3") long a, @Of("0x7fffffff") int s) { return of(a, s).multiply(of(5, 1)).scale(); }
  @Concrete @Proved public static Object power(@Of("-105") long a, @Of("3") @In({-1, 9}) int n) { return parts(of(a, 2).pow(n)); }
  @Concrete @Proved public static Object divide(@Of({"100", "1"}) long a, @Of({"3", "0"}) int b, @Of({"4", "4"}) @In({0, 7}) int m) { return parts(of(a, 2).divide(of(b, 0), 3, mode(m))); }
  @Concrete @Proved public static Object divideByZero(@Of("7") long a) { return of(a, 2).divide(BigDecimal.ZERO, RoundingMode.UP).scale(); }
  @Concrete @Proved public static Object divideExactly(@Of({"1", "1"}) long a, @Of({"8", "3"}) @In({-9, 9}) int b) { return parts(of(a, 2).divide(of(b, 0)).divide(BigDecimal.TEN)); }
  @Concrete @Proved public static Object endless(@Of("1") long a) { return of(a, 2).divide(of(3, 0)).scale(); }
  @Concrete @Proved public static Object remainder(@Of("1050") long a, @Of("3") int b) { return parts(of(a, 2).remainder(of(b, 0))); }
  @Concrete @Proved public static Object inContext(@Of("99999") long a, @Of("7") int b) { var c = new MathContext(3); return parts(of(a, 2).multiply(of(b, 1), c).divide(of(b, 0), c).subtract(of(b, 0), c)); }
  @Concrete @Proved public static Object setScale(@Of({"9995", "5"}) long a, @Of({"2", "1"}) @In({-3, 25}) int s, @Of({"6", "7"}) @In({0, 7}) int m) { return parts(of(a, 3).setScale(s, mode(m))); }
  @Concrete @Proved public static Object roundingNecessary(@Of("15") long a) { return of(a, 3).setScale(2).scale(); }
  @Concrete @Proved public static Object movePoint(@Of("1200") long a, @Of("3") @In({-5, 5}) int n) { return parts(sum(a, 2).movePointRight(n).movePointLeft(1).scaleByPowerOfTen(n).stripTrailingZeros()); }
  @Concrete @Proved public static Object shiftScale(@Of("12") long a, @Of("3") int n) { return parts(of(a, 2).scaleByPowerOfTen(n)); }
  @Concrete @Proved public static Object compare(@Of("150") long a, @Of("150") long b) { BigDecimal x = sum(a, 2), y = sum(b, 2); return List.of(x.equals(y), x.max(y).scale(), x.hashCode(), y.hashCode(), of(a, 2).compareTo(of(b, 2))); }
  @Concrete @Proved public static Object identity(@Of("-1") long a) { BigDecimal x = sum(a, 0); return List.of(x == BigDecimal.ZERO, x.stripTrailingZeros() == x, x == BigDecimal.ONE); }
  @Concrete @Proved public static Object convert(@Of("-12345") long a, @Of("2") @In({-20, 25}) int s) { BigDecimal x = sum(a, s); return List.of(x.longValue(), x.intValue(), x.doubleValue(), x.floatValue()); }
  @Concrete @Proved public static Object convertExactly(@Of({"1200", "1201"}) long a) { return of(a, 2).intValueExact(); }
  @Concrete @Proved public static Object print(@Of("-12345") long a, @Of("-2") @In({-9, 25}) int s) { BigDecimal x = of(a, s); return List.of(x.toString(), x.toPlainString(), x.toEngineeringString(), String.format("%,9.2f", x)); }
  @Concrete @Proved public static Object parse(@Of({"-1.50e3", "1..5"}) String text) { return parts(new BigDecimal(text)); }
  @Concrete @Proved public static Object malformed(@Of({"", "1e"}) String text) { return new BigDecimal(text).scale(); }
  @Concrete @Proved public static Object ofDouble(@Of({"-0.1", "NaN"}) double a) { return parts(BigDecimal.valueOf(a)); }
  @Concrete @Proved public static Object inflated(@Of("5") long a) { return parts(new BigDecimal("123456789012345678901234567890.5").add(of(a, 0))); }

  @Concrete @Proved public static Object integers(@Of("-17") long a, @Of("5") int b) { BigInteger y = BigInteger.valueOf(b); return parts(whole(a).multiply(y).subtract(y).negate().add(y)); }
  @Concrete @Proved public static Object integerDivision(@Of("-18") long a, @Of("5") int b) { BigInteger x = whole(a), y = BigInteger.valueOf(b); return List.of(x.divide(y).signum(), x.mod(y).compareTo(y), x.equals(y)); }
  @Concrete @Proved public static Object integerValues(@Of("-18") long a) { BigInteger x = whole(a); return List.of(x.longValue(), x.intValue(), x.intValueExact(), x.doubleValue(), x.floatValue(), x.hashCode(), x.toString()); }
}
