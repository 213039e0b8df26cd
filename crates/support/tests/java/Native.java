package jbraid.runtime;

/** The engine's primitives on concrete values, which a switch can pass off as symbolic. */
public final class Native {
  public static boolean numbersAreConcrete;
  public static boolean arraysAreConcrete;
  public static java.util.function.IntUnaryOperator choices;

  public static boolean isConcrete(int value) {
    return numbersAreConcrete;
  }

  public static boolean isConcrete(long value) {
    return numbersAreConcrete;
  }

  public static boolean isConcrete(char[] array) {
    return arraysAreConcrete;
  }

  public static boolean isConcrete(boolean value) {
    return numbersAreConcrete;
  }

  public static void postpone() {}

  /** Nothing is symbolic where a contract is checked, and each of its choices is given. */
  public static int unknown(int name, int first, int second) {
    return choices.applyAsInt(first);
  }

  public static void assume(boolean holds) {
    if (!holds) throw new AssertionError("a contract leaves out the JDK's result");
  }

  public static boolean anyBoolean() {
    return false;
  }

  public static int anyInt() {
    return 0;
  }

  public static char[] anyChars(int length) {
    return new char[length];
  }

  public static int everyIndex() {
    return 0;
  }

  /** A bound may be loose. */
  public static int upperBound(int value) {
    return numbersAreConcrete ? value : (int) Math.min(value + 2L, Integer.MAX_VALUE);
  }

  public static int lowerBound(int value) {
    return numbersAreConcrete ? value : (int) Math.max(value - 2L, Integer.MIN_VALUE);
  }

  /** Out of bounds, it gives a unit that the texts have, so that relying on it shows. */
  public static char peek(char[] array, int index) {
    return index >= 0 && index < array.length ? array[index] : 'a';
  }

  public static byte peek(byte[] array, int index) {
    return index >= 0 && index < array.length ? array[index] : (byte) 'a';
  }

  public static int peek(int[] array, int index) {
    return array[index];
  }

  public static boolean equal(int left, int right) {
    return left == right;
  }

  public static boolean less(int left, int right) {
    return left < right;
  }

  public static boolean less(long left, long right) {
    return left < right;
  }

  public static int select(boolean condition, int then, int otherwise) {
    return condition ? then : otherwise;
  }

  public static long select(boolean condition, long then, long otherwise) {
    return condition ? then : otherwise;
  }

  public static void copy(Object from, int fromIndex, Object to, int toIndex, int length) {
    System.arraycopy(from, fromIndex, to, toIndex, length);
  }
}
