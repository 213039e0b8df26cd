import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Objects;

/** What both the JVM and jbraid do with the result of a row. */
public class Check {
  /** A form of a result or an exception that can be written as a literal. */
  public static Object plain(Object result) {
    if (result instanceof Throwable) return "throws ".concat(result.getClass().getName());
    if (result instanceof List<?> list) return plain(list.toArray());
    if (result instanceof Object[] items) {
      Object[] plain = new Object[items.length];
      for (int i = 0; i < items.length; i++) plain[i] = plain(items[i]);
      return plain;
    }
    if (result == null || result.getClass().isArray()) return result;
    boolean isBox = result instanceof Number && result instanceof java.lang.constant.Constable;
    return isBox || result instanceof Boolean || result instanceof Character ? result : result.toString();
  }

  static boolean agrees(Object result, Object expected) {
    return Objects.deepEquals(plain(result), expected);
  }

  // The recorder declares the endings of each case here.
}

/** The least and greatest value of a number, or length of a string. */
@Retention(RetentionPolicy.RUNTIME)
@interface In {
  long[] value();
}

/** Arguments to try before the generated ones. */
@Retention(RetentionPolicy.RUNTIME)
@interface Of {
  String[] value();
}

/** The JVM's result need only be one of jbraid's. */
@interface Approximated {}

/** The row has no symbolic run. */
@interface Concrete {}
