// expect: safe

import org.sosy_lab.sv_benchmarks.Verifier;

/** A write through a two-step alias comes before a direct read. */
public class AliasOrder {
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
    assert start >= 0 || copy == start + 2;
  }
}
