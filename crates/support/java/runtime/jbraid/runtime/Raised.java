package jbraid.runtime;

import jbraid.overlay.java.lang.Throwable_;

/**
 * Exceptions that the JVM raises, rather than Java code. What is open about one is drawn when it is
 * made, but splits a path only when the program looks.
 */
public final class Raised {
  private Raised() {}

  /** Gives an exception any message, or none. */
  public static <T extends Throwable> T reworded(T exception) {
    Throwable_ fields = (Throwable_) (Object) exception;
    fields.detailMessage = Messages.unknown();
    fields.lacksMessage = Native.anyBoolean();
    return exception;
  }

  /**
   * Where compiled code has failed often, HotSpot throws one shared object of the class instead. No
   * constructor has run on it, so it has no message and takes no cause, trace or suppressed exception.
   */
  public static <T extends Throwable> T orPreallocated(T exception) {
    ((Throwable_) (Object) exception).isPreallocated = mayBePreallocated();
    return exception;
  }

  /** One that is raised in a hidden frame, as of a method reference, has no message even when cold. */
  public static NullPointerException nullPointer() {
    return orPreallocated(reworded(new NullPointerException()));
  }

  /** An object with the identity hash of this one. Exceptions that may be one object must agree on it. */
  public static Object hashedAs(Object object) {
    return object instanceof Throwable_ thrown && thrown.isPreallocated ? object.getClass() : object;
  }

  private static native boolean mayBePreallocated();
}
