import java.math.*;
import java.time.*;
import java.time.format.*;
import java.time.temporal.*;
import java.util.*;
import java.util.concurrent.*;

/** Big numbers, dates and generators. */
public class NumberRows {
  static BigInteger big(long value) { return BigInteger.valueOf(value); }

  public static Object add(long a, long b) { return big(a).add(big(b)).longValueExact(); }
  public static Object compare(long a, int b) { return big(a).negate().compareTo(big(b)); }
  public static Object multiply(int a, short b) { return big(a).multiply(big(b)).longValue(); }
  public static Object bitLength(long a) { return big(a).bitLength(); }
  public static Object toBytes(int a) { return big(a).toByteArray(); }
  @Concrete public static Object divide(long a, long b) { return big(a).pow(5).divideAndRemainder(big(b).shiftLeft(40)); }
  @Concrete public static Object modPow(long a, int b) { return big(a).modPow(big(b).abs(), big(1_000_000_007).pow(3)); }
  @Concrete public static Object roots(long a, long b) { return List.of(big(a).gcd(big(b)), big(a).abs().sqrt(), big(a).doubleValue()); }
  @Concrete public static Object parse(@Of({"-123456789012345678901234567890", "ff"}) String text) { return new BigInteger(text).toString(16); }

  public static Object decimalAdd(int a, int b) { return BigDecimal.valueOf(a, 2).add(BigDecimal.valueOf(b, 2)).signum(); }
  public static Object decimalRound(short a) { return BigDecimal.valueOf(a, 1).setScale(0, RoundingMode.HALF_EVEN).intValue(); }
  @Concrete public static Object decimalDivide(long a, int b) { return BigDecimal.valueOf(a, 3).divide(new BigDecimal(b), MathContext.DECIMAL128); }
  @Concrete public static Object decimalOfDouble(float a) { return new BigDecimal(a).stripTrailingZeros().toPlainString(); }
  @Concrete public static Object decimalParse(@Of({"1.50", "-2e-3"}) String text) { return new BigDecimal(text).doubleValue(); }

  public static Object date(@Of({"2000", "1900"}) int year, @Of({"2", "2"}) @In({0, 13}) int month, @Of({"29", "29"}) @In({27, 32}) int day) { return LocalDate.of(year, month, day).getDayOfYear(); }
  public static Object plusMonths(@In({-30, 30}) int months) { return LocalDate.of(2024, 1, 31).plusMonths(months).getDayOfMonth(); }
  public static Object duration(int seconds) { return Duration.ofSeconds(seconds).plusMinutes(1).getSeconds(); }
  public static Object time(int hour, int minute) { return LocalTime.of(hour, minute).isAfter(LocalTime.NOON); }
  @Concrete public static Object epochDay(int day) { return List.of(LocalDate.ofEpochDay(day), LocalDate.ofEpochDay(day).getDayOfWeek()); }
  @Concrete public static Object between(short day) { return Period.between(LocalDate.EPOCH, LocalDate.ofEpochDay(day)); }
  @Concrete public static Object instant(int second) { return Instant.ofEpochSecond(second).truncatedTo(ChronoUnit.HOURS); }
  @Concrete public static Object offset(int second) { return Instant.ofEpochSecond(second).atZone(ZoneOffset.ofHours(2)); }
  @Concrete public static Object parseDate(@Of({"2024-02-29", "2023-02-29"}) String text) { return LocalDate.parse(text).toEpochDay(); }
  @Concrete public static Object formatDate(short day) { return LocalDate.ofEpochDay(day).format(DateTimeFormatter.ofPattern("dd/MM/yyyy")); }
  @Concrete public static Object timeUnit(long a) { return TimeUnit.HOURS.toMillis(a); }

  public static Object seeded(long seed) { return new Random(seed).nextInt(); }
  @Concrete public static Object reseeded(long seed, int bound) { var it = new Random(); it.setSeed(seed); return List.of(it.nextInt(bound), it.nextDouble(), it.nextLong(1, 9)); }
  @Concrete public static Object splittable(long seed) { return new SplittableRandom(seed).nextInt(1000); }
  @Approximated public static Object unseeded(int bound) { return new Random().nextInt(bound); }
  @Approximated public static Object unseededRange(long origin, long bound) { return ThreadLocalRandom.current().nextLong(origin, bound); }
  @Approximated public static Object unseededKinds() { var it = new Random(); return List.of(it.nextBoolean(), it.nextLong(), it.nextFloat(), it.nextDouble(), it.nextGaussian()); }
  @Approximated public static Object clocks() { return List.of(System.currentTimeMillis(), System.nanoTime(), Instant.now().getEpochSecond(), LocalDateTime.now().getYear()); }
  public static Object monotonic() { long start = System.nanoTime(); return System.nanoTime() - start >= 0; }
  public static Object uuid() { return UUID.randomUUID().version(); }

  @Approximated @Concrete public static Object hugePower(@Of("1.0000001673422692") double base, @Of("4.17936196995222E9") double exponent) { return List.of(Math.pow(base, exponent), StrictMath.pow(base, exponent)); }
}
