// expect: safe
// by: induction
// merge: auto
// entry: SortedDigits.check
import java.util.Arrays;

public class SortedDigits {
  public static void check(int count, long[] others) {
    if (count < 1) return;
    int[] digits = new int[count];
    digits[0] = 7;
    Arrays.sort(digits);
    assert digits[count - 1] == 0 || digits[count - 1] == 7;
    if (others != null) Arrays.sort(others);
  }
}
