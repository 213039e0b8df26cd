// expect: safe
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** Array stores under a branch: 7 ints end up in order. */
public class BubbleSort {
  static void sort(int[] a) {
    for (int end = a.length - 1; end > 0; end--) {
      for (int i = 0; i < end; i++) {
        if (a[i] > a[i + 1]) {
          int larger = a[i];
          a[i] = a[i + 1];
          a[i + 1] = larger;
        }
      }
    }
  }

  public static void main(String[] args) {
    int[] a = new int[7];
    for (int i = 0; i < a.length; i++) a[i] = Verifier.nondetInt();
    sort(a);
    for (int i = 1; i < a.length; i++) assert a[i - 1] <= a[i];
  }
}
