package jbraid.runtime;

/** The raw attributes of classes and members, which the JDK's reflection parses. */
public final class Attributes {
  private Attributes() {}

  /** The text of a Signature attribute, which may be null. */
  public static String signature(Class<?> owner, byte[] attribute) {
    return attribute == null ? null : textAt(owner, word(attribute, 0));
  }

  public static Class<?>[] exceptions(Class<?> owner, int method) {
    byte[] attribute = ofMethod(method, "Exceptions");
    Class<?>[] types = new Class<?>[attribute == null ? 0 : word(attribute, 0)];
    for (int i = 0; i < types.length; i++) types[i] = classAt(owner, word(attribute, 1 + i));
    return types;
  }

  private static int word(byte[] attribute, int index) {
    return (attribute[2 * index] & 0xFF) << 8 | attribute[2 * index + 1] & 0xFF;
  }

  // The content of an attribute, or null.

  public static native byte[] ofClass(Class<?> type, String name);

  public static native byte[] ofField(int field, String name);

  public static native byte[] ofMethod(int method, String name);

  // An entry of the constant pool.

  public static native String textAt(Class<?> owner, int index);

  private static native Class<?> classAt(Class<?> owner, int index);

  /** A whole number, or the bits of a float or a double. */
  public static native long bitsAt(Class<?> owner, int index);
}
