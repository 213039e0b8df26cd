package jbraid.runtime;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import jbraid.overlay.java.time.Instant_;

/**
 * The system's clocks. The time of day can be set at any moment, so no reading says anything of the
 * next. By a standing assumption it is one that Linux can hold: nanoseconds since 1970 in a long.
 */
public final class Clocks {
  private static final int FIRST_YEAR = 1970;
  private static final int END_YEAR = 2262;
  private static final long END_SECOND = 9_214_646_400L;

  // What a raw input of zero stands for, so that a report shows a plausible time where any would do.
  private static final int USUAL_YEAR = 2030;
  private static final long USUAL_SECOND = 1_893_456_000L;

  private static final int BILLION = 1_000_000_000;

  /** The JDK's classes that hand the time to the program. A replay supplies it to no others. */
  private static final String[] PASSING_ON = {
    "java/util/Date", "java/time/Clock$SystemClock", "java/time/Clock$SystemInstantSource"
  };

  /** It reads the clocks for seeds, and its overlay uses none. */
  private static final String SEEDING = "java/util/concurrent/ThreadLocalRandom";

  /** It reads the clock for a salt that {@link IterationOrder} replaces. */
  private static final String SALTING = "java/util/ImmutableCollections";

  private Clocks() {}

  public static long currentTimeMillis() {
    String caller = World.callerInJdk();
    if (SEEDING.equals(caller)) return Native.anyLong();
    if (caller != null && !passesOn(caller)) return Chance.anyLong();
    World.assumeClock();
    long millis = around(1000 * USUAL_SECOND, 0, 1000 * END_SECOND);
    World.noteLong("System.currentTimeMillis()", caller, millis);
    return millis;
  }

  public static long nanoTime() {
    String caller = World.callerInJdk();
    if (SEEDING.equals(caller)) return Native.anyLong();
    if (SALTING.equals(caller)) return 0;
    long nanos = Stopwatch.read();
    if (caller == null) World.noteLong("System.nanoTime()", null, nanos);
    else Chance.mark();
    return nanos;
  }

  public static Instant instant() {
    World.assumeClock();
    long seconds = around(USUAL_SECOND, 0, END_SECOND);
    int nanos = around(0, 0, BILLION);
    World.noteLong("Instant.now()", null, seconds * BILLION + nanos);
    return Instant_.of$(seconds, nanos);
  }

  /** Drawn in its parts, which spares the solver the calendar's divisions. */
  public static LocalDate date() {
    World.assumeClock();
    int year = around(USUAL_YEAR, FIRST_YEAR, END_YEAR);
    int month = around(1, 1, 13);
    int day = around(1, 1, LocalDate.of(year, month, 1).lengthOfMonth() + 1);
    World.noteInt("LocalDate.now()", null, 10_000 * year + 100 * month + day);
    return LocalDate.of(year, month, day);
  }

  public static LocalTime time() {
    LocalTime time = LocalTime.of(around(0, 0, 24), around(0, 0, 60), around(0, 0, 60), around(0, 0, BILLION));
    World.noteLong("LocalTime.now()", null, time.toNanoOfDay());
    return time;
  }

  private static boolean passesOn(String caller) {
    for (String name : PASSING_ON) {
      if (name.equals(caller)) return true;
    }
    return false;
  }

  private static int around(int usual, int origin, int bound) {
    return Ranges.within(World.anyInt() + usual, origin, bound, usual);
  }

  private static long around(long usual, long origin, long bound) {
    return Ranges.within(World.anyLong() + usual, origin, bound, usual);
  }
}
