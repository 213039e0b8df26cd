package org.sosy_lab.sv_benchmarks;

import jbraid.overlay.java.lang.String_;
import jbraid.runtime.Native;
import jbraid.runtime.Unknown;

/** SV-COMP's input API as the engine sees it: each call draws an input from the whole type. */
public final class Verifier {
  private Verifier() {}

  public static void assume(boolean holds) {
    Native.assume(holds);
  }

  public static boolean nondetBoolean() {
    return Native.inputBoolean();
  }

  public static byte nondetByte() {
    return Native.inputByte();
  }

  public static char nondetChar() {
    return Native.inputChar();
  }

  public static short nondetShort() {
    return Native.inputShort();
  }

  public static int nondetInt() {
    return Native.inputInt();
  }

  public static long nondetLong() {
    return Native.inputLong();
  }

  public static float nondetFloat() {
    return Native.inputFloat();
  }

  public static double nondetDouble() {
    return Native.inputDouble();
  }

  public static String nondetString() {
    return String_.wrap(Unknown.withinBound(Native.inputChars()));
  }

  public static <T> T nondetObject(Class<T> type, ObjectFactory<T> factory) {
    return factory.createObject();
  }
}
