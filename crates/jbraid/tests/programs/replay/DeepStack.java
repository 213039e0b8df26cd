// expect: violation java.lang.AssertionError line 11
// merge: auto

/** This recursion would overflow a JVM's default stack. */
public class DeepStack {
  static int depth(int n) {
    return n == 0 ? 0 : 1 + depth(n - 1);
  }

  public static void main(String[] args) {
    assert depth(50_000) != 50_000;
  }
}
