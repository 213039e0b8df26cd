import java.security.SecureRandom;
import java.time.*;
import java.util.*;
import java.util.concurrent.ThreadLocalRandom;

/** Clocks, random numbers and settings: the JVM's value must be one that an input can have. */
public class ReadingRows {
  @Approximated public static Object millis() { return List.of(System.currentTimeMillis(), new Date().getTime(), Clock.systemUTC().millis()); }
  @Approximated public static Object instant() { var it = Instant.now(); return List.of(it.getEpochSecond(), it.getNano()); }
  @Approximated public static Object nanos() { return List.of(System.nanoTime(), System.nanoTime()); }
  public static Object steadyNanos() { long start = System.nanoTime(); return System.nanoTime() - start >= 0; }
  @Approximated public static Object dateAndTime() { var it = LocalDateTime.now(); return List.of(it.getYear(), it.getMonthValue(), it.getDayOfMonth(), it.getHour(), it.getMinute(), it.getSecond()); }
  @Approximated public static Object draws(@In({1, 9}) int bound) { var it = new Random(); return List.of(it.nextInt(), it.nextInt(bound), it.nextBoolean(), it.nextDouble(), it.nextGaussian()); }
  @Approximated public static Object ownGenerator() { return new Random() {}.nextBoolean(); }
  @Approximated public static Object identifier() { return UUID.randomUUID().getLeastSignificantBits(); }
  public static Object version() { return UUID.randomUUID().version(); }
  public static Object range(@In({1, 9}) int bound) { return ThreadLocalRandom.current().nextInt(bound) < bound & new SecureRandom().nextInt(bound) >= 0; }
  public static Object sameSetting() { return System.getProperty("row.any") == System.getProperty("row.any"); }
  @Approximated public static Object ofTheMachine() { return System.getProperty("os.name").length(); }
}
