// expect: safe
// by: induction
// merge: auto
// entry: Backtracking.check
public class Backtracking {
  static int count;

  static void place(boolean[] taken, int left) {
    if (left <= 0) count++;
    for (int i = 0; i < taken.length && left > 0; i++) {
      if (taken[i]) continue;
      taken[i] = true;
      place(taken, left - 1);
      taken[i] = false;
    }
  }

  static void check(int size) {
    if (size >= 0) place(new boolean[size], size);
  }
}
