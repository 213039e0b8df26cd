// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A read sees the latest write to its index, whatever the length. */
public class SymbolicIndices {
  public static void main(String[] args) {
    int length = Verifier.nondetInt(), i = Verifier.nondetInt(), j = Verifier.nondetInt();
    Verifier.assume(0 <= i && i < length && 0 <= j && j < length);
    long[] cells = new long[length];
    cells[i] = 1;
    cells[j] += 2;
    assert cells[i] == (i == j ? 3 : 1);
    assert i == 0 || j == 0 || cells[0] == 0;
  }
}
