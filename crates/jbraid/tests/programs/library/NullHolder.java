// expect: violation java.lang.AssertionError line 14
// entry: NullHolder.check
// merge: auto
import java.util.concurrent.Callable;

/** Whether reflection describes a null holder or a null receiver depends on the JDK. */
public class NullHolder {
  public int count;

  public void touch() {}

  static void check() throws Exception {
    boolean ofField = hasMessage(() -> NullHolder.class.getField("count").get(null));
    assert !ofField && !hasMessage(() -> NullHolder.class.getMethod("touch").invoke(null));
  }

  static boolean hasMessage(Callable<Object> use) throws Exception {
    try {
      return use.call() == null;
    } catch (NullPointerException raised) {
      return raised.getMessage() != null;
    }
  }
}
