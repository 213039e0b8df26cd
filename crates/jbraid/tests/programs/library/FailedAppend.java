// expect: violation java.lang.AssertionError line 20
// entry: FailedAppend.check
// merge: auto
// java: 25
/** A builder does not grow for a sequence that throws. */
public class FailedAppend {
  record Broken(int length) implements CharSequence {
    public char charAt(int index) { throw new IllegalStateException(); }
    public CharSequence subSequence(int from, int to) { return this; }
  }

  static void check() {
    StringBuilder builder = new StringBuilder(1);
    try {
      builder.append(new Broken(9));
      return;
    } catch (IllegalStateException expected) {
      assert builder.length() == 0;
    }
    assert builder.capacity() != 1;
  }
}
