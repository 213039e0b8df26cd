// expect: violation java.lang.AssertionError line 17
// entry: NullHolder.check
// merge: auto
import java.lang.reflect.Field;

/** Whether reflection describes a null holder or receiver depends on the JDK. */
public class NullHolder {
  int count;

  static void check() throws ReflectiveOperationException {
    Field field = NullHolder.class.getDeclaredField("count");
    field.setAccessible(true);
    try {
      field.get(null);
    } catch (NullPointerException raised) {
      String message = raised.getMessage();
      assert message == null;
    }
  }
}
