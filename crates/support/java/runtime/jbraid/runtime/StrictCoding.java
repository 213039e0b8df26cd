package jbraid.runtime;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.MalformedInputException;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnmappableCharacterException;
import jbraid.overlay.java.lang.String_;

/** Coding that refuses what it cannot represent, as for files and their names. ASCII needs no loop. */
public final class StrictCoding {
  private StrictCoding() {}

  public static String decode(byte[] bytes, Charset charset) throws CharacterCodingException {
    requireKnown(charset);
    if (bytes.length == 0) return Native.anyBoolean() ? "" : new String();
    char[] units = Encodings.inflate(bytes);
    if (charset == StandardCharsets.ISO_8859_1 || Chars.isBelow(units, 0x80)) return String_.wrap(units);
    if (!Native.isConcrete(bytes.length)) Search.postponeLoopOver(bytes.length);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException countedOtherwise) {
      throw new MalformedInputException(Native.anyInt());
    }
  }

  public static byte[] encode(String text, Charset charset) throws CharacterCodingException {
    requireKnown(charset);
    if (!Chars.isBelow(String_.charsOf(text), 0x80)) {
      if (!Native.isConcrete(text.length())) Search.postponeLoopOver(text.length());
      if (!charset.newEncoder().canEncode(text)) throw new UnmappableCharacterException(Native.anyInt());
    }
    return text.getBytes(charset);
  }

  /** Copies bytes up to the first that is not ASCII, and tells how many. The ranges are valid. */
  public static int decodeAscii(byte[] from, int fromIndex, char[] to, int toIndex, int most) {
    int count = Search.first(0, most, i -> Native.less(Native.peek(from, fromIndex + i), 0));
    Native.copy(Mapped.chars(count, i -> Native.peek(from, fromIndex + i) & 0x7F), 0, to, toIndex, count);
    // The caller goes on byte by byte.
    if (!Native.isConcrete(count) && count < most) Search.postponeLoopOver(most - count);
    return count;
  }

  private static void requireKnown(Charset charset) {
    if (charset != StandardCharsets.UTF_8 && charset != StandardCharsets.ISO_8859_1 && charset != StandardCharsets.US_ASCII) {
      throw Native.unsupported("a whole file as a string in this charset");
    }
  }
}
