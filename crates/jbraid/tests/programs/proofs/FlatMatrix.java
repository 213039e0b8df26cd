// expect: safe
// by: induction
// merge: auto
// entry: FlatMatrix.check
public class FlatMatrix {
  static void check(int height, int width) {
    if (height < 0 || height > 1_000_000 || width < 0 || width > 2_000) return;
    int[] cells = new int[height * width];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) cells[row * width + column] = row ^ column;
    }
  }
}
