package jbraid.runtime;

import static java.math.RoundingMode.UNNECESSARY;
import static jbraid.runtime.Native.equal;
import static jbraid.runtime.Native.less;
import static jbraid.runtime.Native.select;

import java.math.MathContext;

/**
 * What is known of a BigDecimal without its digits, and the contracts of its arithmetic. Each takes
 * any number for its result, and assumes what is true of the JDK's. None has a loop over the digits.
 *
 * <p>Magnitudes are ordered by {@link #exponent}, {@link #lead} and {@link #rest} in turn, so
 * comparisons obey the laws of an order.
 */
public final class Decimal {
  /** A power of ten up to this one is well within the 2^31 bits of a BigInteger. */
  public static final int FAR = 100_000_000;

  private static final int LEAD_DIGITS = 9;
  private static final int LEAST_LEAD = 100_000_000;
  private static final int LONG_DIGITS = 18;
  private static final long EXPONENT_OF_ZERO = -1L << 33;

  // The numbers that an operation yields. A long takes two.
  static final int SIGN = 0;
  static final int SCALE = 1;
  static final int PRECISION = 2;
  static final int LEAD = 3;
  static final int REST = 4;
  static final int FAILS = 6;
  static final int CONVERTED = 7;

  public final int sign;
  public final int scale;
  public final int precision;

  /** The first nine digits, filled up with zeros. */
  public final int lead;

  /** The rank of the later digits among all that the execution has; 0 if they are zeros. */
  public final long rest;

  /** That of the least power of ten above the magnitude. */
  private final long exponent;

  /** Forces each part into its range, which spares a loop the invariants. */
  public Decimal(int sign, int scale, int precision, int lead, long rest) {
    this.sign = Ranges.clamp(sign, -1, 1);
    this.scale = scale;
    this.precision = select(isZero(), 1, Ranges.max(precision & (1 << 30) - 1, 1));
    this.lead = select(isZero(), 0, Ranges.clamp(lead, LEAST_LEAD, 10 * LEAST_LEAD - 1));
    this.rest = select(isZero(), 0L, rest & Long.MAX_VALUE);
    exponent = select(isZero(), EXPONENT_OF_ZERO, (long) this.precision - scale);
  }

  public static Decimal of(long unscaled, int scale) {
    int sign = compare(unscaled, 0);
    int precision = digitsOf(unscaled);
    int name = Summaries.name(Summaries.DECIMAL, unscaled);
    long rest = Summaries.longNumber(name, REST);
    if (!Native.isConcrete(unscaled)) return new Decimal(sign, scale, precision, Summaries.number(name, LEAD), rest);
    long lead = unscaled;
    boolean hasRest = false;
    for (int digits = precision; digits < LEAD_DIGITS; digits++) lead *= 10;
    for (int digits = precision; digits > LEAD_DIGITS; digits--, lead /= 10) hasRest |= lead % 10 != 0;
    return new Decimal(sign, scale, precision, (int) lead * sign, hasRest ? rest : 0);
  }

  /** The number whose unscaled magnitude is these words, of which the first is not zero. */
  public static Decimal of(int sign, int[] words, int scale) {
    if (words.length == 0) return of(0, scale);
    if (words.length == 1) return of(sign * (words[0] & 0xFFFFFFFFL), scale);
    if (words.length == 2 && words[0] > 0) return of(sign * ((long) words[0] << 32 | words[1] & 0xFFFFFFFFL), scale);
    int name = Summaries.name(Summaries.DECIMAL_OF_WORDS, Native.peek(words, Native.everyIndex()));
    Decimal result = any(Summaries.name(name, words.length), sign, scale);
    return result.where(isWithin(result.precision, max(9L * words.length - 8, LONG_DIGITS + 1), 10L * words.length));
  }

  static Decimal any(int name) {
    return any(name, Summaries.number(name, SIGN));
  }

  private static Decimal any(int name, int sign) {
    return any(name, sign, Summaries.number(name, SCALE));
  }

  private static Decimal any(int name, int sign, int scale) {
    int precision = Summaries.number(name, PRECISION);
    return new Decimal(sign, scale, precision, Summaries.number(name, LEAD), Summaries.longNumber(name, REST));
  }

  public static Decimal parse(char[] text) {
    int name = Summaries.name(Summaries.PARSED_DECIMAL, text);
    if (equal(text.length, 0) | Summaries.truth(name, FAILS)) throw malformed();
    Decimal result = any(name);
    return result.where(atMost(result.precision, text.length));
  }

  /** The JDK wraps what it meets beyond the end of a text, with no message. */
  private static NumberFormatException malformed() {
    if (Native.anyBoolean()) return new NumberFormatException(Messages.unknown());
    NumberFormatException failure = new NumberFormatException();
    if (Native.anyBoolean()) return failure;
    String message = Native.anyBoolean() ? null : Messages.unknown();
    failure.initCause(Native.anyBoolean() ? new ArrayIndexOutOfBoundsException(message) : new NegativeArraySizeException(message));
    return failure;
  }

  /** Of the digits that {@link Double#toString} prints. */
  public static Decimal of(double value) {
    long bits = Double.doubleToLongBits(value);
    long magnitude = bits & Long.MAX_VALUE;
    if (magnitude > Double.doubleToLongBits(Double.MAX_VALUE)) throw new NumberFormatException(Messages.unknown());
    int sign = select(less(0L, magnitude), compare(bits, 0), 0);
    Decimal result = any(Summaries.name(Summaries.DECIMAL_OF_DOUBLE, bits), sign);
    return result.where(atMost(result.precision, 26) & isWithin(result.scale, -308, 350));
  }

  public Decimal negate() {
    return new Decimal(-sign, scale, precision, lead, rest);
  }

  public Decimal withScale(int scale) {
    return new Decimal(sign, scale, precision, lead, rest);
  }

  public int compareTo(Decimal other) {
    int order = compareMagnitude(other);
    return select(equal(sign, other.sign), select(less(sign, 0), -order, order), compare(sign, other.sign));
  }

  private int compareMagnitude(Decimal other) {
    int order = select(equal(lead, other.lead), compare(rest, other.rest), compare(lead, other.lead));
    return select(less(exponent, other.exponent), -1, select(less(other.exponent, exponent), 1, order));
  }

  public boolean isSameAs(Decimal other) {
    return equal(scale, other.scale) & equal(compareTo(other), 0);
  }

  /** Unlike other results, it is a function of the parts' values and not of their formulas. */
  public int hash(boolean isInteger) {
    return Native.unknown(Summaries.DECIMAL_HASH, name(0), isInteger ? 1 : 0);
  }

  public Decimal add(Decimal other) {
    int name = other.name(name(Summaries.SUM));
    mayFail(name, isFar((long) scale - other.scale));
    Decimal result = any(name, compareTo(other.negate()), Ranges.max(scale, other.scale));
    return result.where(
        equal(result.compareTo(this), other.sign)
            & equal(result.compareTo(other), sign)
            & atMost(result.exponent, max(exponent, other.exponent) + 1));
  }

  public Decimal add(Decimal other, MathContext context) {
    int name = name(other.name(name(Summaries.ROUNDED_SUM)), context);
    mayFail(name, mustBeExact(context) | isFar(scale) | isFar(other.scale) | isFar(context.getPrecision()));
    Decimal result = any(name, compareTo(other.negate()));
    int preferred = Ranges.max(scale, other.scale);
    return result.where(
        atMost(result.precision, context.getPrecision())
            & atMost(result.exponent, max(exponent, other.exponent) + 2)
            & atMost(result.scale, preferred)
            & implies(result.isZero(), equal(result.scale, preferred)));
  }

  public Decimal multiply(Decimal other) {
    int name = other.name(name(Summaries.PRODUCT));
    Decimal result = any(name, signOfProduct(other), checkScale((long) scale + other.scale));
    Decimal one = new Decimal(1, 0, 1, LEAST_LEAD, 0);
    return result.where(
        result.isZero()
            | isWithin(result.exponent - exponent - other.exponent, -1, 0)
                & equal(result.compareMagnitude(this), other.compareMagnitude(one))
                & equal(result.compareMagnitude(other), compareMagnitude(one)));
  }

  public Decimal pow(int power) {
    int name = Summaries.name(name(Summaries.POWER), power);
    long mostDigits = max((long) precision * power, 1);
    mayFail(name, isFar(mostDigits));
    int sign = select(equal(power, 0), 1, select(equal(power & 1, 0), this.sign & 1, this.sign));
    Decimal result = any(name, sign, checkScale((long) scale * power));
    return result.where(atMost(result.precision, mostDigits));
  }

  public Decimal divide(Decimal divisor, int scale, boolean mustBeExact, int mode) {
    int name = Summaries.name(Summaries.name(divisor.name(name(Summaries.SCALED_QUOTIENT)), scale), mode);
    divisor.checkDivisor();
    // The JDK's own arithmetic on scales wraps around there, so nothing is known of the result.
    boolean isWild =
        isFar((long) scale + divisor.scale - this.scale)
            | overflows((long) scale + divisor.scale)
            | overflows((long) this.scale - scale);
    mayFail(name, isWild | mustBeExact & (isZero() ^ true));
    Decimal result = any(name, Summaries.number(name, SIGN), scale);
    long least = exponent - divisor.exponent;
    return result.where(isWild | result.isRoundedFrom(signOfProduct(divisor), least, least + 1));
  }

  public Decimal divideExactly(Decimal divisor) {
    int name = divisor.name(name(Summaries.EXACT_QUOTIENT));
    divisor.checkDivisor();
    long preferred = (long) scale - divisor.scale;
    if (isZero()) return withScale(saturate(preferred));
    mayFail(name, isFar(preferred) | (divisor.dividesPowerOfTen() ^ true));
    Decimal result = any(name, signOfProduct(divisor));
    return result.where(
        isWithin(result.exponent - exponent + divisor.exponent, 0, 1)
            & isWithin(result.scale - preferred, 0, 5L * divisor.precision));
  }

  public Decimal divide(Decimal divisor, MathContext context) {
    int name = name(divisor.name(name(Summaries.ROUNDED_QUOTIENT)), context);
    divisor.checkDivisor();
    long preferred = (long) scale - divisor.scale;
    if (isZero()) return withScale(saturate(preferred));
    mayFail(name, mustBeExact(context) | isFar(preferred) | isFar(context.getPrecision()));
    Decimal result = any(name, signOfProduct(divisor));
    return result.where(
        isWithin(result.exponent - exponent + divisor.exponent, 0, 2) & atMost(result.precision, context.getPrecision()));
  }

  public Decimal divideToIntegralValue(Decimal divisor) {
    int name = divisor.name(name(Summaries.INTEGRAL_QUOTIENT));
    divisor.checkDivisor();
    long preferred = (long) scale - divisor.scale;
    if (compareMagnitude(divisor) < 0) return of(0, saturate(preferred));
    mayFail(name, isFar(preferred));
    Decimal result = any(name, signOfProduct(divisor));
    return result.where(
        isWithin(result.exponent - exponent + divisor.exponent, 0, 1) & isWithin(result.scale, preferred, max(preferred, 0)));
  }

  /** Of two integers. */
  public Decimal remainder(Decimal divisor) {
    int name = divisor.name(name(Summaries.REMAINDER));
    divisor.checkDivisor();
    Decimal result = any(name, select(equal(Summaries.number(name, SIGN), 0), 0, sign), 0);
    return result.where(less(result.compareMagnitude(divisor), 0) & atMost(result.compareMagnitude(this), 0));
  }

  public Decimal setScale(int scale, boolean mustBeExact, int mode) {
    if (isZero()) return withScale(scale);
    int name = Summaries.name(Summaries.name(name(Summaries.RESCALED), scale), mode);
    boolean drops = less(scale, this.scale);
    mayFail(name, isFar((long) scale - this.scale) | mustBeExact & drops);
    if (!drops || mustBeExact) {
      Assumptions.enoughMemory();
      long precision = exponent + scale;
      Native.assume(isWithin(precision, 1, (1 << 30) - 1));
      return new Decimal(sign, scale, (int) precision, lead, rest);
    }
    Decimal result = any(name, Summaries.number(name, SIGN), scale);
    return result.where(result.isRoundedFrom(sign, exponent, exponent));
  }

  /** To fewer digits than the number has. */
  public Decimal round(MathContext context) {
    int name = name(name(Summaries.ROUNDED), context);
    long dropped = (long) precision - context.getPrecision();
    mayFail(name, mustBeExact(context) | isFar(dropped) | overflows(scale - dropped - 1));
    Decimal result = any(name, sign);
    return result.where(equal(result.precision, context.getPrecision()) & isWithin(result.exponent - exponent, 0, 1));
  }

  public Decimal scaleByPowerOfTen(long power) {
    return withScale(checkScale(scale - power));
  }

  public Decimal stripTrailingZeros() {
    if (isZero()) return withScale(0);
    int name = name(Summaries.STRIPPED);
    mayFail(name, overflows(1 - exponent));
    Decimal result = any(name, sign);
    return result.where(equal(result.compareMagnitude(this), 0) & atMost(result.scale, scale));
  }

  public long longValue() {
    long value = select(less(0L, exponent), Summaries.longNumber(name(Summaries.TRUNCATED), CONVERTED), 0L);
    boolean isAlike = equal(compare(value, 0), sign) & equal(digitsOf(value), (int) exponent);
    Native.assume(implies(isWithin(exponent, 1, LONG_DIGITS), isAlike));
    return value;
  }

  public long longValueExact() {
    mayFail(name(Summaries.TRUNCATED), (isZero() ^ true) & less(0, scale) | less(LONG_DIGITS, exponent));
    return longValue();
  }

  public double doubleValue() {
    long infinity = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    long magnitude = magnitudeBits(Summaries.AS_DOUBLE, infinity, 308);
    return Double.longBitsToDouble(magnitude | select(less(sign, 0), Long.MIN_VALUE, 0L));
  }

  public float floatValue() {
    long magnitude = magnitudeBits(Summaries.AS_FLOAT, Float.floatToIntBits(Float.POSITIVE_INFINITY), 38);
    return Float.intBitsToFloat((int) magnitude | select(less(sign, 0), Integer.MIN_VALUE, 0));
  }

  /** The type holds each power of ten whose exponent is within the range. */
  private long magnitudeBits(int kind, long infinity, int range) {
    long bits = select(isZero(), 0L, Summaries.longNumber(name(kind), CONVERTED));
    long least = select(less(-range, exponent), 1L, 0L);
    Native.assume(isWithin(bits, least, select(less(range, exponent), infinity, infinity - 1)));
    return bits;
  }

  /** A bound on the length in any notation, or on that without an exponent. */
  long longestText(boolean isPlain) {
    return precision + (isPlain ? max(scale, -(long) scale) + 3 : 20);
  }

  int name(int name) {
    for (int part : new int[] {sign, scale, precision, lead}) name = Summaries.name(name, part);
    return Summaries.name(name, rest);
  }

  private static int name(int name, MathContext context) {
    return Summaries.name(Summaries.name(name, context.getPrecision()), context.getRoundingMode().ordinal());
  }

  /** No contract throws for a result with more digits than a BigInteger holds. */
  private Decimal where(boolean holds) {
    Assumptions.enoughMemory();
    Native.assume(holds);
    return this;
  }

  /** Whether rounding to this scale can give this, from a number with that sign and exponent. */
  private boolean isRoundedFrom(int sign, long least, long most) {
    return isZero() & (equal(sign, 0) | atMost(least, -(long) scale))
        | equal(this.sign, sign) & isWithin(exponent, least, max(most, -(long) scale) + 1);
  }

  private boolean dividesPowerOfTen() {
    return Native.isConcrete(lead) && Native.isConcrete(rest) && rest == 0 && 1_000_000_000_000_000_000L % lead == 0;
  }

  private boolean isZero() {
    return equal(sign, 0);
  }

  private int signOfProduct(Decimal other) {
    return select(isZero() | other.isZero(), 0, select(equal(sign, other.sign), 1, -1));
  }

  /** Some of the JDK's divisions by zero are an instruction's, whose exception may be preallocated. */
  private void checkDivisor() {
    if (isZero() && (Native.anyBoolean() || 1 / sign == 0)) throw new ArithmeticException(Messages.unknown());
  }

  /** Only zero gets the nearest scale in place of one that is out of range. */
  private int checkScale(long scale) {
    if (overflows(scale) & (isZero() ^ true)) throw new ArithmeticException(Messages.unknown());
    return saturate(scale);
  }

  private static void mayFail(int name, boolean isPossible) {
    if (isPossible & Summaries.truth(name, FAILS)) throw new ArithmeticException(Messages.unknown());
  }

  private static boolean mustBeExact(MathContext context) {
    return context.getRoundingMode() == UNNECESSARY;
  }

  private static int digitsOf(long value) {
    int digits = LONG_DIGITS + 1;
    long power = 1_000_000_000_000_000_000L;
    for (int fewer = LONG_DIGITS; fewer > 0; fewer--, power /= 10) {
      digits = select(less(-power, value) & less(value, power), fewer, digits);
    }
    return digits;
  }

  static boolean isFar(long places) {
    return isWithin(places, -FAR, FAR) ^ true;
  }

  private static boolean overflows(long scale) {
    return isWithin(scale, Integer.MIN_VALUE, Integer.MAX_VALUE) ^ true;
  }

  private static int saturate(long scale) {
    return (int) select(less(scale, Integer.MAX_VALUE), max(scale, Integer.MIN_VALUE), Integer.MAX_VALUE);
  }

  private static int compare(long left, long right) {
    return select(less(left, right), -1, select(less(right, left), 1, 0));
  }

  private static long max(long left, long right) {
    return select(less(left, right), right, left);
  }

  private static boolean atMost(long value, long most) {
    return less(most, value) ^ true;
  }

  /** Both bounds are included. */
  private static boolean isWithin(long value, long least, long most) {
    return atMost(least, value) & atMost(value, most);
  }

  private static boolean implies(boolean premise, boolean conclusion) {
    return premise ^ true | conclusion;
  }
}
