package jbraid.harness;

/** How a test framework judges the parts of a test. What a part threw is null if it returned. */
public final class Outcomes {
  private Outcomes() {}

  /** Ends as the first of two parts did, unless that only aborted and the second failed. */
  public static void conclude(Object first, Object second) throws Throwable {
    if (second != null && (first == null || isAbort(first))) throw (Throwable) second;
    if (first != null) throw (Throwable) first;
  }

  public static void expect(Object thrown, Class<?> expected) throws Throwable {
    if (thrown == null) throw new AssertionError("Expected exception: " + expected.getName());
    if (!expected.isInstance(thrown)) throw (Throwable) thrown;
  }

  public static void requireTrue(Object result) {
    if (Boolean.FALSE.equals(result)) throw new AssertionError("the property is false");
  }

  static boolean areAborts(Object first, Object second) {
    return first != null && second != null && isAbort(first) && isAbort(second);
  }

  static void passOnAbort(Throwable thrown) throws Throwable {
    if (isAbort(thrown)) throw thrown;
  }

  /** By name, since the frameworks need not be there. */
  private static boolean isAbort(Object thrown) {
    for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals("org.opentest4j.TestAbortedException")) return true;
      if (type.getName().equals("org.junit.internal.AssumptionViolatedException")) return true;
    }
    return false;
  }
}
