class AliasOrder {
  static final class Cell {
    Cell self = this;
    int value;
  }

  /** The read of cell.value must see the write, whose reference is known only later. */
  static int check(int start) {
    Cell cell = new Cell();
    cell.value = start;
    int copy = cell.value;
    if (start < 0) {
      cell.self.value += 2;
      copy = cell.value;
    }
    return copy;
  }
}
