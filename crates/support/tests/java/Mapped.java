package jbraid.runtime;

/** A JVM has no value that stands for every index, so this computes each element. */
public final class Mapped {
  public interface Element {
    int at(int index);
  }

  public static char[] chars(int length, Element element) {
    char[] array = new char[length];
    for (int i = 0; i < length; i++) array[i] = (char) element.at(i);
    return array;
  }

  public static char[] shortSuffix(char[] buffer, int length) {
    return chars(length, i -> buffer[buffer.length - length + i]);
  }

  public static byte[] bytes(int length, Element element) {
    byte[] array = new byte[length];
    for (int i = 0; i < length; i++) array[i] = (byte) element.at(i);
    return array;
  }
}
