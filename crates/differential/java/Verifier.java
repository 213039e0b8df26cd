package org.sosy_lab.sv_benchmarks;

import java.util.function.LongSupplier;

/** The input API on the JVM: each call returns what the trial has chosen for it. */
public final class Verifier {
  public static LongSupplier bits;

  private Verifier() {}

  public static void assume(boolean holds) {
    if (!holds) {
      throw new IllegalStateException("an input differs from the one that its trial chose");
    }
  }

  public static boolean nondetBoolean() {
    return bits.getAsLong() != 0;
  }

  public static byte nondetByte() {
    return (byte) bits.getAsLong();
  }

  public static char nondetChar() {
    return (char) bits.getAsLong();
  }

  public static short nondetShort() {
    return (short) bits.getAsLong();
  }

  public static int nondetInt() {
    return (int) bits.getAsLong();
  }

  public static long nondetLong() {
    return bits.getAsLong();
  }

  public static float nondetFloat() {
    return Float.intBitsToFloat(nondetInt());
  }

  public static double nondetDouble() {
    return Double.longBitsToDouble(nondetLong());
  }
}
