// expect: violation java.lang.AssertionError line 25
// by: exploration
// merge: auto always

import org.sosy_lab.sv_benchmarks.Verifier;

/** The last pass is missing. */
public class BubbleSortBug {
  static void sort(int[] a) {
    for (int end = a.length - 1; end > 1; end--) {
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
    int[] a = new int[10];
    for (int i = 0; i < a.length; i++) a[i] = Verifier.nondetInt();
    sort(a);
    for (int i = 1; i < a.length; i++) assert a[i - 1] <= a[i];
  }
}
