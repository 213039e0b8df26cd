package org.sosy_lab.sv_benchmarks;

import jbraid.replay.Exchange;

/** SV-COMP's input API as a real JVM sees it: each call returns the next recorded input. */
public final class Verifier {
  private Verifier() {}

  public static void assume(boolean holds) {
    if (!holds) throw Exchange.diverged("an assumption did not hold");
  }

  public static boolean nondetBoolean() {
    return (Boolean) Exchange.nextInput(boolean.class);
  }

  public static byte nondetByte() {
    return (Byte) Exchange.nextInput(byte.class);
  }

  public static char nondetChar() {
    return (Character) Exchange.nextInput(char.class);
  }

  public static short nondetShort() {
    return (Short) Exchange.nextInput(short.class);
  }

  public static int nondetInt() {
    return (Integer) Exchange.nextInput(int.class);
  }

  public static long nondetLong() {
    return (Long) Exchange.nextInput(long.class);
  }

  public static float nondetFloat() {
    return (Float) Exchange.nextInput(float.class);
  }

  public static double nondetDouble() {
    return (Double) Exchange.nextInput(double.class);
  }

  public static String nondetString() {
    return (String) Exchange.nextInput(String.class);
  }

  public static <T> T nondetObject(Class<T> type, ObjectFactory<T> factory) {
    return factory.createObject();
  }
}
