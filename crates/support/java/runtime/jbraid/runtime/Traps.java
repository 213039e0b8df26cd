package jbraid.runtime;

/** The exceptions that instructions throw. The engine calls these where a check fails. */
final class Traps {
  private Traps() {}

  static void nullPointer() {
    throw new NullPointerException(Messages.unknown());
  }

  static void arrayIndex(int index, int length) {
    throw new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
  }

  static void zeroDivisor() {
    throw new ArithmeticException("/ by zero");
  }

  static void negativeSize(int size) {
    throw new NegativeArraySizeException(Integer.toString(size));
  }

  static void classCast() {
    throw new ClassCastException(Messages.unknown());
  }

  static void arrayStore(Object value) {
    throw new ArrayStoreException(value.getClass().getName());
  }

  /** Stands for the method that an object lacks, and ends the path as a gap. */
  static native void unlinkable();
}
