// expect: safe
// by: induction
// merge: auto
// entry: ArrayOfStrings.check
public class ArrayOfStrings {
  static void check(String[] names, Integer[] sizes) {
    if (names == null || sizes == null) return;
    int total = 0;
    for (String name : names) {
      if (name != null && !name.isEmpty()) total += name.charAt(0);
    }
    for (Integer size : sizes) total += size == null ? 0 : size;
  }
}
