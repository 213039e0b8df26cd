package jbraid.overlay.java.math;

import java.math.MathContext;
import jbraid.overlay.java.lang.String_;
import jbraid.overlay.java.lang.Number_;
import jbraid.runtime.Decimal;
import jbraid.runtime.Native;
import jbraid.runtime.Numbers;
import jbraid.runtime.Replace;

/**
 * A summary has no digits, so the JDK's code that reads them is a gap on it. Operations on a summary
 * follow the contracts of {@link Decimal}, and so do those on any symbolic number in a proof.
 */
public class BigDecimal_ extends Number_ {
  private static final long INFLATED = Long.MIN_VALUE;
  private static final int UNNECESSARY = 7;
  private static final int CACHED_POWERS_OF_FIVE = 5;

  private static BigInteger_[] FIVE_TO_2_TO;

  private final BigInteger_ intVal;
  private final long intCompact;
  private final int scale;
  private int precision;

  /** The machine reads it too. The fields below mean nothing without it. */
  private boolean isSummary;

  private int sign;
  private int lead;
  private long rest;

  // The JDK's own constructors.

  BigDecimal_(BigInteger_ intVal, long intCompact, int scale, int precision) {
    throw new AssertionError();
  }

  BigDecimal_(char[] text) {
    throw new AssertionError();
  }

  @Replace
  BigDecimal_(String text) {
    BigDecimal_ number = parse(text);
    intVal = number.intVal;
    intCompact = number.intCompact;
    scale = number.scale;
    precision = number.precision;
    if (number.isSummary) summarize(number.view());
  }

  private static BigDecimal_ parse(String text) {
    return new BigDecimal_(text.toCharArray());
  }

  private static BigDecimal_ parse$contract(String text) {
    char[] units = String_.charsOf(text);
    return Native.isConcrete(units) ? parse(text) : summary(Decimal.parse(units));
  }

  @Replace
  BigDecimal_(BigInteger_ unscaled) {
    this(unscaled, 0);
  }

  @Replace
  BigDecimal_(BigInteger_ unscaled, int scale) {
    this.scale = scale;
    intVal = unscaled.isSummary ? null : toStrictBigInteger(unscaled);
    intCompact = unscaled.isSummary ? 0 : compactValFor(intVal);
    if (unscaled.isSummary) summarize(unscaled.view());
  }

  static native BigInteger_ toStrictBigInteger(BigInteger_ value);

  static native long compactValFor(BigInteger_ value);

  static native BigDecimal_ valueOf(double value);

  static BigDecimal_ valueOf$contract(double value) {
    return Native.isConcrete(value) ? valueOf(value) : summary(Decimal.of(value));
  }

  public static BigDecimal_ summary(Decimal value) {
    BigDecimal_ number = new BigDecimal_(null, 0, value.scale, 0);
    number.summarize(value);
    return number;
  }

  private void summarize(Decimal value) {
    Numbers.noteSummary();
    isSummary = true;
    sign = value.sign;
    precision = value.precision;
    lead = value.lead;
    rest = value.rest;
  }

  private Decimal view() {
    // The JDK would call methods that a subclass may override.
    if (getClass() != BigDecimal_.class) throw Numbers.lacksContract();
    if (isSummary) return new Decimal(sign, scale, precision, lead, rest);
    return intCompact != INFLATED || intVal == null ? Decimal.of(intCompact, scale) : intVal.view().withScale(scale);
  }

  private boolean summarizes(int operand) {
    return isSummary;
  }

  private boolean summarizes$contract(int operand) {
    if (isSummary || !Native.isConcrete(operand) || !Native.isConcrete(scale) || !Native.isConcrete(intCompact)) return true;
    return intCompact == INFLATED && (intVal == null || !intVal.isConcrete());
  }

  public boolean summarizes() {
    return summarizes(0);
  }

  private boolean summarizes(BigDecimal_ other) {
    return summarizes() || other != null && other.summarizes();
  }

  /** The JDK needs no arithmetic for two ordinary numbers of one scale. */
  private boolean summarizesComparison(BigDecimal_ other) {
    return summarizes(other) && (isSummary || other.isSummary || scale != other.scale);
  }

  private boolean summarizesTruncation() {
    return summarizes() && (isSummary || scale != 0);
  }

  private static boolean isBadMode(int mode) {
    return mode < 0 || mode > UNNECESSARY;
  }

  /** JDK 25 fills this cache up to 5^65536 at the start, and computes what a shorter one lacks. */
  static void set$FIVE_TO_2_TO(BigInteger_[] cache) {
    FIVE_TO_2_TO = new BigInteger_[CACHED_POWERS_OF_FIVE];
  }

  long get$intCompact() {
    if (isSummary) throw Numbers.lacksContract();
    return intCompact;
  }

  BigInteger_ get$intVal() {
    if (isSummary) throw Numbers.lacksContract();
    return intVal;
  }

  /** States the class's invariant, which a loop's stand-in lacks. */
  BigInteger_ get$intVal$contract() {
    if (intVal == null) Native.assume(isSummary || intCompact != INFLATED);
    return get$intVal();
  }

  @Replace
  int signum() {
    return isSummary ? view().sign : signum$original();
  }

  native int signum$original();

  @Replace
  BigInteger_ inflated() {
    return isSummary ? BigInteger_.summary(view()) : inflated$original();
  }

  native BigInteger_ inflated$original();

  @Replace
  BigDecimal_ negate() {
    return summarizes() ? summary(view().negate()) : negate$original();
  }

  native BigDecimal_ negate$original();

  @Replace
  BigDecimal_ add(BigDecimal_ other) {
    return summarizes(other) ? summary(view().add(other.view())) : add$original(other);
  }

  native BigDecimal_ add$original(BigDecimal_ other);

  @Replace
  BigDecimal_ add(BigDecimal_ other, MathContext context) {
    return summarizes(other) && context.getPrecision() > 0
        ? summary(view().add(other.view(), context))
        : add$original(other, context);
  }

  native BigDecimal_ add$original(BigDecimal_ other, MathContext context);

  @Replace
  BigDecimal_ subtract(BigDecimal_ other) {
    return summarizes(other) ? summary(view().add(other.view().negate())) : subtract$original(other);
  }

  native BigDecimal_ subtract$original(BigDecimal_ other);

  @Replace
  BigDecimal_ multiply(BigDecimal_ other) {
    return summarizes(other) ? summary(view().multiply(other.view())) : multiply$original(other);
  }

  native BigDecimal_ multiply$original(BigDecimal_ other);

  @Replace
  BigDecimal_ multiply(BigDecimal_ other, MathContext context) {
    return summarizes(other) && context != null ? multiply(other).plus(context) : multiply$original(other, context);
  }

  native BigDecimal_ multiply$original(BigDecimal_ other, MathContext context);

  @Replace
  BigDecimal_ pow(int power) {
    return summarizes(power) && power >= 0 && power <= 999_999_999 ? summary(view().pow(power)) : pow$original(power);
  }

  native BigDecimal_ pow$original(int power);

  @Replace
  BigDecimal_ divide(BigDecimal_ other) {
    return summarizes(other) ? summary(view().divideExactly(other.view())) : divide$original(other);
  }

  native BigDecimal_ divide$original(BigDecimal_ other);

  @Replace
  BigDecimal_ divide(BigDecimal_ other, int scale, int mode) {
    return (summarizes(scale) || summarizes(other)) && !isBadMode(mode)
        ? summary(view().divide(other.view(), scale, mode == UNNECESSARY, mode))
        : divide$original(other, scale, mode);
  }

  native BigDecimal_ divide$original(BigDecimal_ other, int scale, int mode);

  @Replace
  BigDecimal_ divide(BigDecimal_ other, MathContext context) {
    return summarizes(other) && context.getPrecision() > 0
        ? summary(view().divide(other.view(), context))
        : divide$original(other, context);
  }

  native BigDecimal_ divide$original(BigDecimal_ other, MathContext context);

  @Replace
  BigDecimal_ divideToIntegralValue(BigDecimal_ other) {
    return summarizes(other)
        ? summary(view().divideToIntegralValue(other.view()))
        : divideToIntegralValue$original(other);
  }

  native BigDecimal_ divideToIntegralValue$original(BigDecimal_ other);

  @Replace
  BigDecimal_ setScale(int scale, int mode) {
    return summarizes(scale) && scale != this.scale && !isBadMode(mode)
        ? summary(view().setScale(scale, mode == UNNECESSARY, mode))
        : setScale$original(scale, mode);
  }

  native BigDecimal_ setScale$original(int scale, int mode);

  @Replace
  BigDecimal_ plus(MathContext context) {
    if (!summarizes() || context.getPrecision() == 0) return plus$original(context);
    Decimal value = view();
    return value.precision > context.getPrecision() ? summary(value.round(context)) : this;
  }

  native BigDecimal_ plus$original(MathContext context);

  @Replace
  BigDecimal_ movePointLeft(int places) {
    return summarizes(places) && places != 0 ? movePoint(-(long) places) : movePointLeft$original(places);
  }

  native BigDecimal_ movePointLeft$original(int places);

  @Replace
  BigDecimal_ movePointRight(int places) {
    return summarizes(places) && places != 0 ? movePoint(places) : movePointRight$original(places);
  }

  native BigDecimal_ movePointRight$original(int places);

  private BigDecimal_ movePoint(long places) {
    Decimal moved = view().scaleByPowerOfTen(places);
    return summary(moved.scale < 0 ? moved.setScale(0, true, UNNECESSARY) : moved);
  }

  @Replace
  BigDecimal_ scaleByPowerOfTen(int power) {
    return isSummary ? summary(view().scaleByPowerOfTen(power)) : scaleByPowerOfTen$original(power);
  }

  native BigDecimal_ scaleByPowerOfTen$original(int power);

  @Replace
  BigDecimal_ stripTrailingZeros() {
    return summarizes() ? summary(view().stripTrailingZeros()) : stripTrailingZeros$original();
  }

  native BigDecimal_ stripTrailingZeros$original();

  @Replace
  int compareTo(BigDecimal_ other) {
    return summarizesComparison(other) ? view().compareTo(other.view()) : compareTo$original(other);
  }

  native int compareTo$original(BigDecimal_ other);

  @Replace
  public boolean equals(Object object) {
    return object instanceof BigDecimal_ other && (isSummary || other.isSummary)
        ? view().isSameAs(other.view())
        : equals$original(object);
  }

  native boolean equals$original(Object object);

  @Replace
  public int hashCode() {
    return isSummary ? view().hash(false) : hashCode$original();
  }

  native int hashCode$original();

  @Replace
  long longValue() {
    return summarizesTruncation() ? view().longValue() : longValue$original();
  }

  native long longValue$original();

  @Replace
  long longValueExact() {
    return summarizesTruncation() ? view().longValueExact() : longValueExact$original();
  }

  native long longValueExact$original();

  @Replace
  int intValue() {
    return summarizesTruncation() ? (int) view().longValue() : intValue$original();
  }

  native int intValue$original();

  @Replace
  double doubleValue() {
    return summarizesTruncation() ? view().doubleValue() : doubleValue$original();
  }

  native double doubleValue$original();

  @Replace
  float floatValue() {
    return summarizesTruncation() ? view().floatValue() : floatValue$original();
  }

  native float floatValue$original();

  @Replace
  public String toString() {
    return summarizesTruncation() ? Numbers.print(view(), Numbers.SCIENTIFIC) : toString$original();
  }

  native String toString$original();

  @Replace
  String toEngineeringString() {
    return summarizesTruncation() ? Numbers.print(view(), Numbers.ENGINEERING) : toEngineeringString$original();
  }

  native String toEngineeringString$original();

  @Replace
  String toPlainString() {
    return summarizesTruncation() ? Numbers.print(view(), Numbers.PLAIN) : toPlainString$original();
  }

  native String toPlainString$original();
}
