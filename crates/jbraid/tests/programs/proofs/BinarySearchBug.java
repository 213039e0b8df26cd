// expect: violation java.lang.ArrayIndexOutOfBoundsException

import org.sosy_lab.sv_benchmarks.Verifier;

/** The upper bound is one too high. */
public class BinarySearchBug {
  public static void main(String[] args) {
    int length = Verifier.nondetInt(), key = Verifier.nondetInt();
    Verifier.assume(length >= 0 && length <= 1000000);
    int[] data = new int[length];
    int low = 0, high = length;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (data[middle] == key) return;
      if (data[middle] < key) low = middle + 1;
      else high = middle - 1;
    }
  }
}
