package jbraid.runtime;

/**
 * The draws of generators without a seed: each is any value of its range, whatever came before.
 *
 * <p>A proof covers more doubles than a generator gives, which keeps its formulas small. A run on fixed
 * inputs takes a nearby one that it does give.
 */
public final class Randoms {
  /** {@code nextDouble} gives the multiples of this. */
  private static final double STEP = 0x1.0p-53;

  /** Well within what the JDK's methods for the normal distribution can reach. */
  private static final double MOST_DEVIATIONS = 8;

  private Randoms() {}

  public static int bits(int count) {
    return noted("Random.next(bits)", World.anyInt() >>> 32 - count);
  }

  public static int anyInt() {
    return noted("ThreadLocalRandom.nextInt()", World.anyInt());
  }

  public static long anyLong() {
    return noted("ThreadLocalRandom.nextLong()", World.anyLong());
  }

  // Each bound is greater than its origin.

  public static int below(int bound) {
    return noted("Random.nextInt(bound)", Ranges.within(World.anyInt(), 0, bound, 0));
  }

  public static long below(long bound) {
    return noted("Random.nextLong(bound)", Ranges.within(World.anyLong(), 0, bound, 0));
  }

  public static int between(int origin, int bound) {
    return noted("Random.nextInt(origin, bound)", Ranges.within(World.anyInt(), origin, bound, origin));
  }

  public static long between(long origin, long bound) {
    return noted("Random.nextLong(origin, bound)", Ranges.within(World.anyLong(), origin, bound, origin));
  }

  /** From zero up to but excluding one. */
  public static double fraction() {
    double value = Math.abs(World.anyDouble());
    if (Native.isConcrete(value)) {
      value = Double.isFinite(value) ? value % 1 : 0;
      if (value > 0) value = Math.max(Math.rint(value / STEP), 1) * STEP;
    }
    Native.assume(value < 1);
    World.noteDouble("Random.nextDouble()", null, value);
    return value;
  }

  public static double gaussian() {
    double value = World.anyDouble();
    if (Native.isConcrete(value)) value = Double.isFinite(value) ? value % MOST_DEVIATIONS : 0;
    Native.assume(Math.abs(value) <= Double.MAX_VALUE);
    World.noteDouble("Random.nextGaussian()", null, value);
    return value;
  }

  public static void fill(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) World.anyInt();
    World.noteUnits("SecureRandom.nextBytes(bytes)", null, bytes);
  }

  private static int noted(String source, int value) {
    World.noteInt(source, null, value);
    return value;
  }

  private static long noted(String source, long value) {
    World.noteLong(source, null, value);
    return value;
  }
}
