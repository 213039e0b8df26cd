// expect: safe
// by: induction

import org.sosy_lab.sv_benchmarks.Verifier;

/** No index leaves an array of any length up to a million. */
public class BinarySearch {
  public static void main(String[] args) {
    int length = Verifier.nondetInt(), key = Verifier.nondetInt();
    Verifier.assume(length >= 0 && length <= 1000000);
    int[] data = new int[length];
    int low = 0, high = length - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (data[middle] == key) return;
      if (data[middle] < key) low = middle + 1;
      else high = middle - 1;
    }
  }
}
