package jbraid.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.util.Date;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Each method gives any object of just the class that it returns. A harness finds it by that class. */
final class AnyValues {
  private static final int NANOS = 1_000_000_000;

  private AnyValues() {}

  static BigDecimal decimal() {
    return Numbers.anyDecimal();
  }

  static BigInteger integer() {
    return Numbers.anyInteger();
  }

  static Instant instant() {
    Instant instant = (Instant) Unknown.blank(Instant.class);
    assumeWithin(instant.getEpochSecond(), Instant.MIN.getEpochSecond(), Instant.MAX.getEpochSecond());
    assumeWithin(instant.getNano(), 0, NANOS - 1);
    return instant;
  }

  static Duration duration() {
    Duration duration = (Duration) Unknown.blank(Duration.class);
    assumeWithin(duration.getNano(), 0, NANOS - 1);
    return duration;
  }

  static Period period() {
    return (Period) Unknown.blank(Period.class);
  }

  static YearMonth yearMonth() {
    YearMonth month = (YearMonth) Unknown.blank(YearMonth.class);
    assumeWithin(month.getYear(), Year.MIN_VALUE, Year.MAX_VALUE);
    assumeWithin(month.getMonthValue(), 1, 12);
    return month;
  }

  static LocalDate date() {
    LocalDate date = (LocalDate) Unknown.blank(LocalDate.class);
    assumeWithin(date.getYear(), Year.MIN_VALUE, Year.MAX_VALUE);
    assumeWithin(date.getMonthValue(), 1, 12);
    assumeWithin(date.getDayOfMonth(), 1, date.lengthOfMonth());
    return date;
  }

  static LocalTime time() {
    LocalTime time = (LocalTime) Unknown.blank(LocalTime.class);
    assumeWithin(time.getHour(), 0, 23);
    assumeWithin(time.getMinute(), 0, 59);
    assumeWithin(time.getSecond(), 0, 59);
    assumeWithin(time.getNano(), 0, NANOS - 1);
    return time;
  }

  static LocalDateTime dateTime() {
    return LocalDateTime.of(date(), time());
  }

  static UUID uuid() {
    return new UUID(Native.inputLong(), Native.inputLong());
  }

  static OptionalInt optionalInt() {
    return Native.inputBoolean() ? OptionalInt.empty() : OptionalInt.of(Native.inputInt());
  }

  static OptionalLong optionalLong() {
    return Native.inputBoolean() ? OptionalLong.empty() : OptionalLong.of(Native.inputLong());
  }

  static OptionalDouble optionalDouble() {
    return Native.inputBoolean() ? OptionalDouble.empty() : OptionalDouble.of(Native.inputDouble());
  }

  static Date legacyDate() {
    return new Date(Native.inputLong());
  }

  static AtomicBoolean atomicBoolean() {
    return new AtomicBoolean(Native.inputBoolean());
  }

  static AtomicInteger atomicInteger() {
    return new AtomicInteger(Native.inputInt());
  }

  static AtomicLong atomicLong() {
    return new AtomicLong(Native.inputLong());
  }

  static StringBuilder builder() {
    return new StringBuilder(Native.inputInt() & Integer.MAX_VALUE).append(Messages.unknown());
  }

  static StringBuffer buffer() {
    return new StringBuffer(Native.inputInt() & Integer.MAX_VALUE).append(Messages.unknown());
  }

  private static void assumeWithin(long value, long least, long most) {
    Native.assume((Native.less(value, least) | Native.less(most, value)) ^ true);
  }
}
