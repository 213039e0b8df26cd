// expect: violation java.lang.AssertionError line 22
// holds: no-runtime-exception

import org.sosy_lab.sv_benchmarks.Verifier;

/** The mirror of AliasOrder: a stale read would hide this failure. */
public class AliasOrderBug {
  static final class Cell {
    Cell self = this;
    int value;
  }

  public static void main(String[] args) {
    int start = Verifier.nondetInt();
    Cell cell = new Cell();
    cell.value = start;
    int copy = cell.value;
    if (start < 0) {
      cell.self.value += 2;
      copy = cell.value;
    }
    assert copy == start;
  }
}
