package jbraid.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Has each contract of {@link Decimal} choose the JDK's result, which it must then allow and give. */
public final class DecimalContracts {
  private static final int DEFAULT_ROUNDS = 5_000;
  private static final int LEAD_DIGITS = 9;

  private final Random dice;
  private final BigDecimal a;
  private final BigDecimal b;
  private final int n;
  private final RoundingMode mode;
  private final MathContext context;

  /** The digits of the numbers in one call, whose order gives the ranks. */
  private final TreeSet<String> mantissas = new TreeSet<>();

  public static void main(String[] arguments) {
    int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : DEFAULT_ROUNDS;
    Random dice = new Random(1);
    for (int round = 0; round < rounds; round++) {
      Native.numbersAreConcrete = round % 2 == 0;
      new DecimalContracts(dice).checkAll();
    }
  }

  private DecimalContracts(Random dice) {
    this.dice = dice;
    a = new BigDecimal(unscaled(), scale());
    b = dice.nextInt(8) == 0 ? new BigDecimal(a.unscaledValue().add(BigInteger.valueOf(dice.nextInt(2))), a.scale()) : new BigDecimal(unscaled(), scale());
    n = scale();
    mode = RoundingMode.values()[dice.nextInt(RoundingMode.values().length)];
    context = new MathContext(1 + dice.nextInt(dice.nextBoolean() ? 4 : 40), mode);
  }

  private BigInteger unscaled() {
    BigInteger power = BigInteger.TEN.pow(dice.nextInt(dice.nextBoolean() ? 4 : 25));
    BigInteger magnitude =
        switch (dice.nextInt(6)) {
          case 0 -> BigInteger.valueOf(dice.nextInt(3));
          case 1 -> power.add(BigInteger.valueOf(dice.nextInt(3) - 1));
          case 2 -> power.multiply(BigInteger.valueOf(dice.nextInt(100)));
          case 3 -> BigInteger.ONE.shiftLeft(dice.nextBoolean() ? 63 : dice.nextInt(70)).subtract(BigInteger.valueOf(dice.nextInt(2)));
          default -> new BigInteger(1 + dice.nextInt(100), dice);
        };
    return dice.nextBoolean() ? magnitude : magnitude.negate();
  }

  /** Two are either close or so far apart that the JDK fails at once. */
  private int scale() {
    int near = dice.nextInt(dice.nextBoolean() ? 4 : 30);
    return switch (dice.nextInt(16)) {
      case 0 -> Integer.MAX_VALUE - near;
      case 1 -> Integer.MIN_VALUE + near;
      case 2 -> dice.nextInt(700) - 350;
      case 3, 4, 5 -> -near;
      default -> near;
    };
  }

  private void checkAll() {
    boolean exact = mode == RoundingMode.UNNECESSARY;
    check("compareTo", () -> a.compareTo(b), Decimal::compareTo);
    check("equals", () -> a.equals(b), Decimal::isSameAs);
    check("negate", a::negate, (x, y) -> x.negate());
    check("add", () -> a.add(b), Decimal::add);
    check("subtract", () -> a.subtract(b), (x, y) -> x.add(y.negate()));
    check("multiply", () -> a.multiply(b), Decimal::multiply);
    check("divide", () -> a.divide(b, n, mode), (x, y) -> x.divide(y, n, exact, 0));
    check("divide exactly", () -> a.divide(b), Decimal::divideExactly);
    check("divide in context", () -> a.divide(b, context), (x, y) -> x.divide(y, context));
    check("add in context", () -> a.add(b, context), (x, y) -> x.add(y, context));
    check("divideToIntegralValue", () -> a.divideToIntegralValue(b), Decimal::divideToIntegralValue);
    check("setScale", () -> a.setScale(n, mode), (x, y) -> x.setScale(n, exact, 0));
    check("pow", () -> a.pow(n & 7), (x, y) -> x.pow(n & 7));
    check("scaleByPowerOfTen", () -> a.scaleByPowerOfTen(n), (x, y) -> x.scaleByPowerOfTen(n));
    check("stripTrailingZeros", a::stripTrailingZeros, (x, y) -> x.stripTrailingZeros());
    check("longValue", a::longValue, (x, y) -> x.longValue());
    check("longValueExact", a::longValueExact, (x, y) -> x.longValueExact());
    check("doubleValue", a::doubleValue, (x, y) -> x.doubleValue());
    check("floatValue", a::floatValue, (x, y) -> x.floatValue());
    if (a.precision() > context.getPrecision()) check("round", () -> a.round(context), (x, y) -> x.round(context));
    require(attempt(() -> a.multiply(b, context)).equals(attempt(() -> a.multiply(b).plus(context))), "multiply in context");
    if (a.scale() == 0 && b.scale() == 0) {
      check("remainder", () -> new BigDecimal(a.toBigInteger().remainder(b.toBigInteger())), Decimal::remainder);
    }
    checkSources();
    require(Math.max(a.toString().length(), a.toEngineeringString().length()) <= view(a).longestText(false), "toString");
    require(Math.min(a.toString().length(), a.toEngineeringString().length()) >= a.precision(), "toString");
    if (!Decimal.isFar(a.scale())) require(a.toPlainString().length() <= view(a).longestText(true), "toPlainString");
  }

  private void checkSources() {
    long unscaled = a.unscaledValue().longValue();
    check("of a long", () -> BigDecimal.valueOf(unscaled, n), (x, y) -> Decimal.of(unscaled, n));
    BigInteger magnitude = a.unscaledValue().abs();
    int[] words = new int[(magnitude.bitLength() + 31) / 32];
    for (int i = 0; i < words.length; i++) words[words.length - 1 - i] = magnitude.shiftRight(32 * i).intValue();
    check("of words", () -> a, (x, y) -> Decimal.of(a.signum(), words, a.scale()));
    double real = dice.nextBoolean() ? a.doubleValue() : Double.longBitsToDouble(dice.nextLong() >> dice.nextInt(64));
    check("of a double", () -> BigDecimal.valueOf(real), (x, y) -> Decimal.of(real));
    String text = a.toString().substring(dice.nextInt(2));
    check("parse", () -> new BigDecimal(text), (x, y) -> Decimal.parse(text.toCharArray()));
  }

  private void check(String name, Supplier<Object> jdk, BiFunction<Decimal, Decimal, Object> contract) {
    Object real = attempt(jdk);
    BigDecimal number = real instanceof BigDecimal it ? it : BigDecimal.ZERO;
    mantissas.clear();
    for (BigDecimal each : List.of(a, b, number)) mantissas.add(mantissa(each));
    Decimal wanted = view(number);
    long converted = real instanceof Long it ? it : 0;
    if (real instanceof Double it) converted = Double.doubleToLongBits(Math.abs(it));
    if (real instanceof Float it) converted = Float.floatToIntBits(Math.abs(it));
    int[] choices = new int[Decimal.CONVERTED + 2];
    choices[Decimal.SIGN] = wanted.sign;
    choices[Decimal.SCALE] = wanted.scale;
    choices[Decimal.PRECISION] = wanted.precision;
    choices[Decimal.LEAD] = wanted.lead;
    choices[Decimal.REST + 1] = (int) wanted.rest;
    choices[Decimal.FAILS] = real instanceof Class<?> ? -1 : 0;
    choices[Decimal.CONVERTED] = (int) (converted >> 32);
    choices[Decimal.CONVERTED + 1] = (int) converted;
    // Summaries asks for the nth number at -2 - n, and for each name at 0 or above.
    Native.choices = part -> part < 0 ? choices[-2 - part] : 0;
    Object given = attempt(() -> contract.apply(view(a), view(b)));
    boolean agrees = real instanceof BigDecimal ? given instanceof Decimal it && parts(it).equals(parts(wanted)) : real.equals(given);
    if (!agrees) require(false, name + " gives " + (given instanceof Decimal it ? parts(it) : given) + " for " + real);
  }

  /** The result, or the class of what was thrown. */
  private static Object attempt(Supplier<Object> call) {
    try {
      return call.get();
    } catch (RuntimeException | AssertionError thrown) {
      return thrown.getClass();
    }
  }

  private Decimal view(BigDecimal number) {
    String digits = mantissa(number);
    int lead = Integer.parseInt((digits + "0".repeat(LEAD_DIGITS)).substring(0, LEAD_DIGITS));
    long rest = digits.length() > LEAD_DIGITS ? 1 + mantissas.headSet(digits).size() : 0;
    return new Decimal(number.signum(), number.scale(), number.precision(), lead, rest);
  }

  private static String mantissa(BigDecimal number) {
    String digits = number.unscaledValue().abs().toString();
    int end = digits.length();
    while (end > 0 && digits.charAt(end - 1) == '0') end--;
    return digits.substring(0, end);
  }

  private static List<Object> parts(Decimal number) {
    return List.of(number.sign, number.scale, number.precision, number.lead, number.rest);
  }

  private void require(boolean holds, String what) {
    if (!holds) throw new AssertionError(what + ", on " + a + ", " + b + ", " + n + ", " + context);
  }
}
