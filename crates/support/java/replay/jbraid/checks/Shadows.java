package jbraid.checks;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jbraid.replay.Findings;

/**
 * The probes of the overflow check, as a real JVM sees them. A shadow is 0 for a number that is what
 * unbounded arithmetic would give, and else the position of its {@link Wrap}, from 1.
 */
public final class Shadows {
  /** For a replay of another finding, which a wrap on the way must not hide. */
  private static final boolean IS_OFF =
      !Overflow.class.getName().equals(System.getProperty("jbraid.finding"));

  private static final int MOST_EXCESS = 64;

  /** The excess of a number that no later wrap can put right. */
  private static final int LOST = 1 << 20;

  private static final List<Wrap> WRAPS = new ArrayList<>();

  /** The true number is larger by {@code excess} times the size of its type. */
  private record Wrap(int excess, Overflow origin) {}

  private Shadows() {}

  public static int add(int left, int right, int leftShadow, int rightShadow) {
    return apply('+', left, right, left + right, "int", leftShadow, rightShadow);
  }

  public static int add(long left, long right, int leftShadow, int rightShadow) {
    return apply('+', left, right, left + right, "long", leftShadow, rightShadow);
  }

  public static int subtract(int left, int right, int leftShadow, int rightShadow) {
    return apply('-', left, right, left - right, "int", leftShadow, rightShadow);
  }

  public static int subtract(long left, long right, int leftShadow, int rightShadow) {
    return apply('-', left, right, left - right, "long", leftShadow, rightShadow);
  }

  public static int multiply(int left, int right, int leftShadow, int rightShadow) {
    return apply('*', left, right, left * right, "int", leftShadow, rightShadow);
  }

  public static int multiply(long left, long right, int leftShadow, int rightShadow) {
    return apply('*', left, right, left * right, "long", leftShadow, rightShadow);
  }

  public static int divide(int left, int right, int leftShadow, int rightShadow) {
    if (right != -1) return carry(leftShadow, rightShadow);
    return apply('/', left, right, -left, "int", leftShadow, rightShadow);
  }

  public static int divide(long left, long right, int leftShadow, int rightShadow) {
    if (right != -1) return carry(leftShadow, rightShadow);
    return apply('/', left, right, -left, "long", leftShadow, rightShadow);
  }

  public static int negate(int operand, int shadow) {
    return apply('n', 0, operand, -operand, "int", 0, shadow);
  }

  public static int negate(long operand, int shadow) {
    return apply('n', 0, operand, -operand, "long", 0, shadow);
  }

  public static int carry(int leftShadow, int rightShadow) {
    return (leftShadow | rightShadow) == 0 ? 0 : shadow(LOST, origin(leftShadow, rightShadow));
  }

  public static void check(int shadow) {
    if (shadow != 0) Findings.report(origin(shadow, 0));
  }

  public static void checkSign(int sign, int shadow) {
    if (sign >= 0) check(shadow);
  }

  public static void unchecked() {}

  private static int apply(
      char operator, long left, long right, long result, String type, int first, int second) {
    if (IS_OFF) return 0;
    BigInteger a = BigInteger.valueOf(left);
    BigInteger b = BigInteger.valueOf(right);
    BigInteger exact =
        switch (operator) {
          case '+' -> a.add(b);
          case '*' -> a.multiply(b);
          case '/' -> a.divide(b);
          default -> a.subtract(b);
        };
    int direction = exact.compareTo(BigInteger.valueOf(result));
    if ((direction | first | second) == 0) return 0;
    int excess = direction + excess(first) + (operator == '+' ? 1 : -1) * excess(second);
    boolean isLost = operator == '*' || operator == '/' || Math.abs(excess) > MOST_EXCESS;
    if (isLost || excess(first) == LOST || excess(second) == LOST) excess = LOST;
    if ((first | second) != 0) return shadow(excess, origin(first, second));
    String operation = operator == 'n' ? "-(" + right + ")" : left + " " + operator + " " + right;
    String message = operation + " is " + exact + ", which wraps to the " + type + " " + result;
    return shadow(excess, new Overflow(message));
  }

  private static int excess(int shadow) {
    return shadow == 0 ? 0 : WRAPS.get(shadow - 1).excess;
  }

  private static Overflow origin(int leftShadow, int rightShadow) {
    return WRAPS.get((leftShadow != 0 ? leftShadow : rightShadow) - 1).origin;
  }

  private static int shadow(int excess, Overflow origin) {
    if (excess == 0) return 0;
    WRAPS.add(new Wrap(excess, origin));
    return WRAPS.size();
  }
}
