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
