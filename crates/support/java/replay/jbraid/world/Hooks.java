package jbraid.world;

import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;

/**
 * What edited classes call, as the crate jbraid's replay/world.rs lists it. Each takes a reading just
 * where the engine's overlay notes one. Without a reading, the real source answers.
 */
public final class Hooks {
  private static final Set<Random> UNSEEDED = Collections.newSetFromMap(new IdentityHashMap<>());

  /** What the last test has taken. */
  private static Reading taken;

  /** How far the readings of nanoTime are from the real ones, so that it never runs backwards. */
  private static long drift;

  private Hooks() {}

  // In place of System's.

  public static long currentTimeMillis() {
    return has("System.currentTimeMillis()") ? taken.bits : System.currentTimeMillis();
  }

  public static long nanoTime() {
    if (!has("System.nanoTime()")) return System.nanoTime() + drift;
    drift = taken.bits - System.nanoTime();
    return taken.bits;
  }

  public static String getenv(String name) {
    return Readings.VARIABLES.containsKey(name) ? Readings.VARIABLES.get(name) : System.getenv(name);
  }

  public static Map<String, String> getenv() {
    return Environment.ALL;
  }

  private static final class Environment {
    static final Map<String, String> ALL;

    static {
      Map<String, String> all = new HashMap<>(System.getenv());
      all.putAll(Readings.VARIABLES);
      all.values().removeAll(Collections.singleton(null));
      ALL = Collections.unmodifiableMap(all);
    }
  }

  // Tests.

  public static boolean hasInstant() {
    return has("Instant.now()");
  }

  public static boolean hasDate() {
    return has("LocalDate.now()");
  }

  public static boolean hasTime() {
    return has("LocalTime.now()");
  }

  /** The time is taken with the value. */
  public static boolean hasDateAndTime() {
    return hasDate();
  }

  public static boolean hasBits(RandomGenerator generator, int bits) {
    return isUnseeded(generator) && has("Random.next(bits)");
  }

  public static boolean hasBoundedInt(RandomGenerator generator, int bound) {
    return isUnseeded(generator) && bound > 0 && has("Random.nextInt(bound)");
  }

  public static boolean hasBoundedInt(RandomGenerator generator, int origin, int bound) {
    return isUnseeded(generator) && origin < bound && has("Random.nextInt(origin, bound)");
  }

  public static boolean hasBoundedLong(RandomGenerator generator, long bound) {
    return isUnseeded(generator) && has("Random.nextLong(bound)");
  }

  public static boolean hasBoundedLong(RandomGenerator generator, long origin, long bound) {
    return isUnseeded(generator) && origin < bound && has("Random.nextLong(origin, bound)");
  }

  public static boolean hasFraction(RandomGenerator generator) {
    return isUnseeded(generator) && has("Random.nextDouble()");
  }

  public static boolean hasGaussian(RandomGenerator generator) {
    return isUnseeded(generator) && has("Random.nextGaussian()");
  }

  public static boolean hasInt(RandomGenerator generator) {
    return has("ThreadLocalRandom.nextInt()");
  }

  public static boolean hasLong(RandomGenerator generator) {
    return has("ThreadLocalRandom.nextLong()");
  }

  public static boolean hasFilled(RandomGenerator generator, byte[] bytes) {
    if (bytes == null || !has("SecureRandom.nextBytes(bytes)")) return false;
    System.arraycopy(taken.bytes(), 0, bytes, 0, Math.min(bytes.length, taken.text.length()));
    return true;
  }

  private static boolean has(String source) {
    Reading reading = Readings.take(source);
    if (reading != null) taken = reading;
    return reading != null;
  }

  // Values.

  public static int intValue() {
    return (int) taken.bits;
  }

  public static long longValue() {
    return taken.bits;
  }

  public static double doubleValue() {
    return Double.longBitsToDouble(taken.bits);
  }

  public static Instant instantValue() {
    return Instant.ofEpochSecond(0, taken.bits);
  }

  public static LocalDate localDateValue() {
    return LocalDate.of(intValue() / 10_000, intValue() / 100 % 100, intValue() % 100);
  }

  public static LocalTime localTimeValue() {
    return LocalTime.ofNanoOfDay(taken.bits);
  }

  public static LocalDateTime localDateTimeValue() {
    return LocalDateTime.of(localDateValue(), LocalTime.now());
  }

  // Seeds.

  public static synchronized void noteUnseeded(Random random) {
    if (random.getClass().getModule().isNamed()) UNSEEDED.add(random);
  }

  public static synchronized void noteSeeded(Random random) {
    UNSEEDED.remove(random);
  }

  private static synchronized boolean isUnseeded(RandomGenerator generator) {
    Class<?> type = generator.getClass();
    return UNSEEDED.contains(generator) || type == ThreadLocalRandom.class || type == SecureRandom.class;
  }
}
