package jbraid.runtime;

/** Class initialization as in JVMS 5.5, for one thread. */
public final class Initializer {
  private Initializer() {}

  /** Initializes a class unless that is done or in progress. */
  public static void initialize(Class<?> type) {
    if (isInitialized(type)) return;
    if (hasFailed(type)) throw failedBefore(type);
    markInitialized(type);
    try {
      Class<?> predecessor;
      for (int i = 0; (predecessor = predecessor(type, i)) != null; i++) initialize(predecessor);
      runInitializer(type);
    } catch (Throwable thrown) {
      markFailed(type);
      throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
    }
  }

  private static Error failedBefore(Class<?> type) {
    Error error = new NoClassDefFoundError("Could not initialize class ".concat(type.getName()));
    // Whether the first failure is given as the cause depends on the JVM's update release.
    if (Native.anyBoolean()) error.initCause(new ExceptionInInitializerError(Messages.unknown()));
    return error;
  }

  private static native boolean isInitialized(Class<?> type);

  private static native boolean hasFailed(Class<?> type);

  private static native void markInitialized(Class<?> type);

  private static native void markFailed(Class<?> type);

  /** One of the supertypes that are initialized first, or null past the last. */
  private static native Class<?> predecessor(Class<?> type, int index);

  private static native void runInitializer(Class<?> type);
}
