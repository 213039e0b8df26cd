package jbraid.checks;

import jbraid.runtime.Native;

/**
 * The probes of the overflow check, as the engine sees them. A number's shadow is 0 just if the
 * number is what unbounded arithmetic would give. Each operation gives the shadow of its result.
 */
public final class Shadows {
  private Shadows() {}

  public static native int add(int left, int right, int leftShadow, int rightShadow);

  public static native int add(long left, long right, int leftShadow, int rightShadow);

  public static native int subtract(int left, int right, int leftShadow, int rightShadow);

  public static native int subtract(long left, long right, int leftShadow, int rightShadow);

  public static native int multiply(int left, int right, int leftShadow, int rightShadow);

  public static native int multiply(long left, long right, int leftShadow, int rightShadow);

  public static native int divide(int left, int right, int leftShadow, int rightShadow);

  public static native int divide(long left, long right, int leftShadow, int rightShadow);

  public static native int negate(int operand, int shadow);

  public static native int negate(long operand, int shadow);

  /** For an operation that does not wrap itself. */
  public static native int carry(int leftShadow, int rightShadow);

  public static void check(int shadow) {
    if (shadow != 0) fail();
  }

  /** Code that tests a sign has noticed a wrap that made the number negative. */
  public static void checkSign(int sign, int shadow) {
    check(Native.select(Native.less(sign, 0), 0, shadow));
  }

  /** Stands at the start of a method that could not be given its probes. */
  public static void unchecked() {
    throw Native.unsupported("checking for overflow in so large a method, or one with subroutines");
  }

  private static native void fail();
}
