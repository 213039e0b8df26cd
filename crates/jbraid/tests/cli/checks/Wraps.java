/** Each public method wraps on the line that says so. */
public class Wraps {
  static int total;

  private Wraps() {}

  public static int product(int page, int size) {
    if (page < 0 || size < 1 || size > 200) return 0;
    return page * size; // wraps
  }

  public static long widenedLate(int days) {
    long millis = days * 86_400_000; // wraps
    return millis / 2;
  }

  public static int onlyTheLast(int x) {
    return x + 1; // wraps
  }

  public static long longs(long cents, long count) {
    return cents * count; // wraps
  }

  public static long negated(long x) {
    return x < 0 ? -x : x; // wraps
  }

  public static int quotient(int a, int b) {
    return b == 0 ? 0 : a / b; // wraps
  }

  public static void field(int amount) {
    total = 5 - amount; // wraps
  }

  public static boolean branch(int offset, int length, int size) {
    if (offset < 0 || length < 0) return false;
    return offset + length <= size; // wraps
  }

  public static int middle(int low, int high) {
    return low < 0 || high < low ? 0 : (low + high) >> 1; // wraps
  }

  public static int caught(int x) {
    try {
      return Math.abs(x * 3); // wraps
    } catch (Throwable swallowed) {
      return 0;
    }
  }

  public static int usedLater(int x, int mode) {
    int next = x;
    next++; // wraps
    switch (mode) {
      case 1, 2, 3:
        return 0;
      case 700:
        return new StringBuilder(mode > x ? "a" : "b").length() > 0 ? next : 0;
      default:
        return 1;
    }
  }

  public static int sum(int[] amounts) {
    int sum = 0;
    for (int amount : amounts) sum += amount; // wraps
    return sum;
  }

  public static int hashtags(int posts) {
    return 31 * posts; // wraps
  }
}
