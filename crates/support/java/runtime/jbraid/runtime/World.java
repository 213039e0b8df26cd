package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/**
 * Inputs that come from outside the program. A source draws raw ones, bends them into a value that it
 * can give, and notes that value as a reading, which the report shows and the replay supplies.
 */
public final class World {
  private World() {}

  static int anyInt() {
    return isOpen() ? Chance.anyInt() : drawInt();
  }

  static long anyLong() {
    return isOpen() ? Chance.anyLong() : drawLong();
  }

  static double anyDouble() {
    return isOpen() ? Chance.anyDouble() : drawDouble();
  }

  /** Only where the world is not open. */
  static String anyString() {
    return String_.wrap(drawChars());
  }

  /** Of any length. Only where {@link #hasFiles} holds. */
  static byte[] anyBytes() {
    char[] units = drawChars();
    return Mapped.bytes(units.length, i -> Native.peek(units, i));
  }

  /**
   * Whether a device does what no replay can make it do, such as fail. A proof must allow for that, but
   * a run on fixed inputs never has it, and the small inputs that a report prefers do not ask for it.
   */
  static boolean deviates() {
    int raw = drawInt();
    if (Native.isConcrete(raw) || raw != Integer.MIN_VALUE) return false;
    Native.postpone();
    return true;
  }

  /** Whether this run has no such inputs, so that each source gives any value by {@link Chance}. */
  static native boolean isOpen();

  /** Whether files and standard input are inputs. If not, they are gaps. */
  static native boolean hasFiles();

  /** The internal name of the JDK's class that called the running method of the JDK, or else null. */
  static native String callerInJdk();

  private static native int drawInt();

  private static native long drawLong();

  private static native double drawDouble();

  private static native char[] drawChars();

  // The source is a literal that the replay knows, and the key may be null.

  static native void noteInt(String source, String key, int value);

  static native void noteLong(String source, String key, long value);

  static native void noteDouble(String source, String key, double value);

  /** The value is an array of chars or bytes, or null. */
  static native void noteUnits(String source, String key, Object value);

  // Standing assumptions.

  static native void assumeClock();

  static native void assumeFiles();
}
