import java.util.Iterator;
import java.util.List;

/** Each public method repeats a state on the line that says so. */
public class Hangs {
  private static final int[] FROM = {0, 1_000, 2_000, 5_000, 10_000};

  private Hangs() {}

  public static int roundsDown(int grams) {
    int low = 0;
    int high = FROM.length - 1;
    while (low < high) { // repeats
      int middle = (low + high) >>> 1;
      if (FROM[middle] <= grams) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  public static int skipsTheStep(int[] values) {
    int i = 0;
    while (i < values.length) { // repeats
      if (values[i] == 123_456_789) continue;
      i++;
    }
    return i;
  }

  public static int circles(int goal) {
    int at = 0;
    try {
      while (at != goal) at = (at + 1) % 7; // repeats
    } catch (Throwable swallowed) {
      return -1;
    }
    return at;
  }

  public static void neverTakes(boolean takes) {
    Iterator<String> names = List.of("a", "b", "c").iterator();
    while (names.hasNext()) if (takes) names.next(); // repeats
  }

  public static void swaps(int a, int b) {
    int[] pair = {a, b};
    while (pair[0] >= pair[1]) { // repeats
      int first = pair[0];
      pair[0] = pair[1];
      pair[1] = first;
    }
  }

  public static int halves(int n) {
    return n == 0 ? 0 : 1 + halves(n >> 1); // repeats
  }
}
