package jbraid.runtime;

/** Arrays whose elements are computed from their index, exactly and at any length. */
public final class Mapped {
  /** Must neither branch nor throw, at any index. */
  public interface Element {
    int at(int index);
  }

  private Mapped() {}

  public static char[] chars(int length, Element element) {
    char[] array = new char[length];
    if (Native.isConcrete(length)) {
      for (int i = 0; i < length; i++) array[i] = (char) element.at(i);
    } else {
      Native.define(array, element.at(Native.everyIndex()));
    }
    return array;
  }

  /** The end of a small buffer. Unlike a slice, it is no array that a report tries to keep short. */
  public static char[] shortSuffix(char[] buffer, int length) {
    char[] part = new char[0];
    Native.resize(part, length);
    Native.copy(buffer, buffer.length - length, part, 0, length);
    return part;
  }

  public static byte[] bytes(int length, Element element) {
    byte[] array = new byte[length];
    if (Native.isConcrete(length)) {
      for (int i = 0; i < length; i++) array[i] = (byte) element.at(i);
    } else {
      Native.define(array, element.at(Native.everyIndex()));
    }
    return array;
  }
}
