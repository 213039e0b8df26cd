// expect: safe
// by: induction
// merge: auto
// entry: Matrix.check
public class Matrix {
  static void check(int height, int width) {
    if (height < 0 || width < 0) return;
    int[][] cells = new int[height][width];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) cells[row][column] = row ^ column;
    }
  }
}
