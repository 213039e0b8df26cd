// expect: safe
// by: induction
// merge: auto
// entry: Maximum.check
public class Maximum {
  static void check(int[] values) {
    if (values == null) return;
    int most = Integer.MIN_VALUE;
    for (int value : values) {
      if (value > most) most = value;
    }
    for (int value : values) assert value <= most;
  }
}
