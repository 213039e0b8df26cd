package jbraid.runtime;

/** The outermost frame of every path. */
final class Launcher {
  private Launcher() {}

  static void launch(boolean needsReceiver) {
    Initializer.initialize(entryClass());
    Object receiver = null;
    if (needsReceiver) {
      receiver = Native.allocate(entryClass());
      construct(receiver);
    }
    enter(receiver);
  }

  private static native Class<?> entryClass();

  /** Runs the constructor without parameters. */
  private static native void construct(Object receiver);

  /** Calls the entry, which is static if the receiver is null. */
  private static native void enter(Object receiver);
}
