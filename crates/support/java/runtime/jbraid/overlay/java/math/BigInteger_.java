package jbraid.overlay.java.math;

import jbraid.overlay.java.lang.Number_;
import jbraid.runtime.Decimal;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Numbers;
import jbraid.runtime.Replace;

/** Like {@link BigDecimal_}, but a proof too computes exactly while no operand is a summary. */
public class BigInteger_ extends Number_ {
  private static final int DOWN = 1;

  private int signum;
  private int[] mag;

  /** The machine reads it too. The fields below mean nothing without it. */
  boolean isSummary;

  private int precision;
  private int lead;
  private long rest;

  /** The JDK's own constructor. */
  BigInteger_(int[] mag, int signum) {}

  /** Of the unscaled value. */
  public static BigInteger_ summary(Decimal value) {
    Numbers.noteSummary();
    BigInteger_ number = new BigInteger_(new int[1], value.sign);
    number.isSummary = true;
    number.precision = value.precision;
    number.lead = value.lead;
    number.rest = value.rest;
    return number;
  }

  Decimal view() {
    if (getClass() != BigInteger_.class) throw Numbers.lacksContract();
    return isSummary ? new Decimal(signum, 0, precision, lead, rest) : Decimal.of(signum, mag, 0);
  }

  boolean isConcrete() {
    if (isSummary || !Native.isConcrete(signum) || !Native.isConcrete(mag.length)) return false;
    for (int word : mag) {
      if (!Native.isConcrete(word)) return false;
    }
    return true;
  }

  private boolean summarizes(BigInteger_ other) {
    return isSummary || other != null && other.isSummary;
  }

  int[] get$mag() {
    if (isSummary) throw Numbers.lacksContract();
    return mag;
  }

  @Replace
  BigInteger_ negate() {
    return isSummary ? summary(view().negate()) : negate$original();
  }

  native BigInteger_ negate$original();

  @Replace
  BigInteger_ add(BigInteger_ other) {
    return summarizes(other) ? summary(view().add(other.view())) : add$original(other);
  }

  native BigInteger_ add$original(BigInteger_ other);

  @Replace
  BigInteger_ subtract(BigInteger_ other) {
    return summarizes(other) ? summary(view().add(other.view().negate())) : subtract$original(other);
  }

  native BigInteger_ subtract$original(BigInteger_ other);

  @Replace
  BigInteger_ multiply(BigInteger_ other) {
    return summarizes(other) ? summary(view().multiply(other.view())) : multiply$original(other);
  }

  native BigInteger_ multiply$original(BigInteger_ other);

  @Replace
  BigInteger_ divide(BigInteger_ other) {
    return summarizes(other) ? summary(view().divide(other.view(), 0, false, DOWN)) : divide$original(other);
  }

  native BigInteger_ divide$original(BigInteger_ other);

  @Replace
  BigInteger_ remainder(BigInteger_ other) {
    return summarizes(other) ? summary(view().remainder(other.view())) : remainder$original(other);
  }

  native BigInteger_ remainder$original(BigInteger_ other);

  @Replace
  int compareTo(BigInteger_ other) {
    return summarizes(other) ? view().compareTo(other.view()) : compareTo$original(other);
  }

  native int compareTo$original(BigInteger_ other);

  @Replace
  public boolean equals(Object object) {
    return object instanceof BigInteger_ other && (isSummary || other.isSummary)
        ? view().isSameAs(other.view())
        : equals$original(object);
  }

  native boolean equals$original(Object object);

  @Replace
  public int hashCode() {
    return isSummary ? view().hash(true) : hashCode$original();
  }

  native int hashCode$original();

  @Replace
  long longValue() {
    return isSummary ? view().longValue() : longValue$original();
  }

  native long longValue$original();

  @Replace
  long longValueExact() {
    return isSummary ? view().longValueExact() : longValueExact$original();
  }

  native long longValueExact$original();

  @Replace
  int intValue() {
    return isSummary ? (int) view().longValue() : intValue$original();
  }

  native int intValue$original();

  @Replace
  double doubleValue() {
    return isSummary ? view().doubleValue() : doubleValue$original();
  }

  native double doubleValue$original();

  @Replace
  float floatValue() {
    return isSummary ? view().floatValue() : floatValue$original();
  }

  native float floatValue$original();

  @Replace
  public String toString() {
    return isSummary ? Numbers.print(view(), Numbers.SCIENTIFIC) : toString$original();
  }

  native String toString$original();

  @Replace
  int intValueExact() {
    if (!isSummary) return intValueExact$original();
    long value = longValueExact();
    if (value != (int) value) throw new ArithmeticException(Messages.unknown());
    return (int) value;
  }

  native int intValueExact$original();
}
