/** Nothing here is a finding of the overflow check, though much of it wraps. */
public class Fits {
  private final int id;

  public Fits(int id) {
    this.id = id > 0 ? id - 1 : 0;
  }

  public static int bounded(int grams, int zone) {
    if (grams < 0 || grams > 31_500 || zone < 1 || zone > 3) return 0;
    return 390 + 45 * ((grams + 999) / 1000) * zone;
  }

  public static long widenedEarly(int page, int size) {
    return (long) page * size + size;
  }

  public static long boundedLongs(long cents, long count) {
    return cents < 0 || cents > 1_000_000_000_000L || count < 0 || count > 1000 ? 0 : cents * count;
  }

  public static int cancels(int a, int b) {
    int sum = a + b;
    return sum - b;
  }

  public static int dead(int a, int b) {
    int area = a * b;
    if (a < 0 || a > 1000 || b < 0 || b > 1000) return -1;
    return area;
  }

  public static int middle(int low, int high) {
    return (low + high) >>> 1;
  }

  public static int lowestBit(int x) {
    return x & -x;
  }

  public static long scrambled(long x) {
    x = (x + 1) * 0x9E3779B97F4A7C15L;
    return x + (x >>> 7);
  }

  public static int key(String text) {
    int h = 0;
    for (int i = 0; i < text.length(); i++) h = 31 * h + text.charAt(i);
    return h;
  }

  @Override
  public int hashCode() {
    return spread(id) + id;
  }

  private static int spread(int x) {
    return x * x;
  }

  public static int saturated(int a, int b) {
    if (a < 0 || b < 0) return 0;
    int sum = a + b;
    return sum < 0 ? Integer.MAX_VALUE : sum;
  }

  public static long comparedWithOperand(long a, long b) {
    long sum = a + b;
    return b < 0 || sum < a ? Long.MAX_VALUE : b;
  }

  public static int exact(int a, int b) {
    int sum = a + b;
    if (((a ^ sum) & (b ^ sum)) < 0) throw new ArithmeticException();
    return sum;
  }

  public static boolean dividesBack(int a) {
    int b = 1000;
    return a * b / b == a;
  }

  public static boolean isDue(long now, long deadline) {
    return now - deadline >= 0;
  }

  public static int inTheLibrary(int a, int b) {
    return Integer.sum(a, b);
  }

  public static int counted(int[] values) {
    int count = 0;
    for (int i = 0; i < values.length; i++) if (values[i] > 0) count++;
    return count;
  }

  public static long summed(int[] values) {
    long sum = 0;
    for (int i = values.length - 1; i >= 0; i--) sum += values[i];
    return sum;
  }
}
