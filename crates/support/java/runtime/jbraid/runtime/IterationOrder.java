package jbraid.runtime;

/** Each run of a JVM picks its own order for {@code Set.of} and {@code Map.of}. */
public final class IterationOrder {
  public static final long SALT = Chance.anyInt() & 0xFFFF_FFFFL;
  public static final boolean IS_REVERSED = Chance.anyBoolean();

  private IterationOrder() {}
}
