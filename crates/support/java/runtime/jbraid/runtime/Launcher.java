package jbraid.runtime;

/** The outermost frame of every path. */
final class Launcher {
  private Launcher() {}

  static void launch() {
    Initializer.initialize(entryClass());
    enter();
  }

  private static native Class<?> entryClass();

  private static native void enter();
}
