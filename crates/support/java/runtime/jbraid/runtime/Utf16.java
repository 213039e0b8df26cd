package jbraid.runtime;

/** The little-endian bytes in which JDK code that is not overlaid reads and writes text. */
public final class Utf16 {
  private static final int MAX_UNITS = (Integer.MAX_VALUE >> 1) - 1;

  private Utf16() {}

  public static byte[] encode(char[] text) {
    checkFits(text.length);
    if (!Native.isConcrete(text.length)) {
      return Mapped.bytes(2 * text.length, i -> Native.peek(text, i >> 1) >> 8 * (i & 1));
    }
    byte[] bytes = new byte[2 * text.length];
    for (int i = 0; i < text.length; i++) {
      bytes[2 * i] = (byte) text[i];
      bytes[2 * i + 1] = (byte) (text[i] >> 8);
    }
    return bytes;
  }

  public static char[] decode(byte[] bytes) {
    if (!Native.isConcrete(bytes.length)) {
      return Mapped.chars(
          bytes.length >> 1,
          i -> Native.peek(bytes, 2 * i) & 0xFF | Native.peek(bytes, 2 * i + 1) << 8);
    }
    char[] text = new char[bytes.length >> 1];
    for (int i = 0; i < text.length; i++) {
      text[i] = (char) (bytes[2 * i] & 0xFF | bytes[2 * i + 1] << 8);
    }
    return text;
  }

  /** A JVM holds longer text if it is all Latin-1, so this limit is a gap and not an error. */
  public static void checkFits(int units) {
    if (units > MAX_UNITS) {
      throw Native.unsupported("this operation on a string of a billion or more characters");
    }
  }
}
