import java.util.Collections;
import java.util.List;

/** Each method ends on every input. */
public class Ends {
  private Ends() {}

  public static int up(int n) {
    int odd = 0;
    for (int i = 0; i < n; i++) odd ^= i;
    return odd;
  }

  public static void down(long n) {
    while (n > 0) n -= 3;
  }

  public static int late() {
    int rounds = 0;
    for (int at = 1; at != 0; at = (at + 1) % 30_000) rounds++;
    return rounds;
  }

  public static void wrapsToTheEnd(int n) {
    for (int i = 0; i != n; i++) {}
  }

  public static int digits(int n) {
    int count = 0;
    for (; n != 0; n /= 10) count++;
    return count;
  }

  public static int gcd(int a, int b) {
    while (b != 0) {
      int rest = a % b;
      a = b;
      b = rest;
    }
    return a;
  }

  public static int search(int[] sorted, int key) {
    int low = 0;
    int high = sorted.length - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < key) low = middle + 1;
      else if (sorted[middle] > key) high = middle - 1;
      else return middle;
    }
    return -1;
  }

  public static int nested(int rows, int columns) {
    int bits = 0;
    for (int row = 0; row < rows; row++) for (int column = row; column < columns; column++) bits ^= 1;
    return bits;
  }

  public static void inTheHeap(int n) {
    StringBuilder text = new StringBuilder();
    while (text.length() < Math.min(n, 1_000_000)) text.append(' ');
  }

  public static int iterates(int n) {
    List<String> names = Collections.unmodifiableList(Collections.nCopies(Math.max(n, 0), "a"));
    int count = 0;
    for (String name : names) count++;
    return count;
  }

  public static int recurses(int n) {
    return n <= 0 ? 0 : 1 + recurses(n - 1);
  }

  public static boolean isEven(int n) {
    return n <= 0 || isOdd(n - 1);
  }

  private static boolean isOdd(int n) {
    return n > 0 && isEven(n - 1);
  }
}
