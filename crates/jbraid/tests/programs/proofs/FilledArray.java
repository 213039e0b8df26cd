// expect: safe
// by: induction
// merge: auto
// entry: FilledArray.check
public class FilledArray {
  static void check(int[] source, int any) {
    if (source == null) return;
    int[] doubled = new int[source.length];
    for (int i = 0; i < source.length; i++) doubled[i] = source[i] << 1;
    if (any >= 0 && any < source.length) assert doubled[any] == 2 * source[any];
  }
}
