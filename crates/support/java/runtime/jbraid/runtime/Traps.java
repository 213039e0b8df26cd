package jbraid.runtime;

/** The exceptions that instructions throw. The engine calls these where a check fails. No message is a literal. */
final class Traps {
  private Traps() {}

  static void nullPointer() {
    throw Raised.nullPointer();
  }

  static void arrayIndex(int index, int length) {
    String message = "Index " + index + " out of bounds for length " + length;
    throw Raised.orPreallocated(new ArrayIndexOutOfBoundsException(message));
  }

  static void zeroDivisor() {
    throw Raised.orPreallocated(new ArithmeticException(new String("/ by zero")));
  }

  static void negativeSize(int size) {
    throw new NegativeArraySizeException(Integer.toString(size));
  }

  static void classCast() {
    throw Raised.orPreallocated(new ClassCastException(Messages.unknown()));
  }

  static void arrayStore(Object value) {
    throw Raised.orPreallocated(new ArrayStoreException(new String(value.getClass().getName())));
  }

  static void missingClass(String name) {
    Error error = new NoClassDefFoundError(new String(name.replace('.', '/')));
    error.initCause(new ClassNotFoundException(new String(name)));
    throw error;
  }

  /** Stands for the method that an object lacks, and ends the path as a gap. */
  static native void unlinkable();
}
