package jbraid.runtime;

import java.nio.charset.Charset;
import jbraid.overlay.java.lang.String_;

/** Symbolic text in UTF-8, Latin-1 and ASCII. Text with one byte a character needs no loop. */
public final class Encodings {
  private static final int MOST_BYTES_A_UNIT = 3;

  private Encodings() {}

  /** Null where the JDK's own code must encode the text. */
  public static byte[] encode(char[] text, Charset charset) {
    int limit = firstAltered(charset);
    if (limit == 0 || Native.isConcrete(text)) return null;
    if (Chars.isBelow(text, limit)) return Mapped.bytes(text.length, i -> Native.peek(text, i));
    return encodeAltered(text, charset);
  }

  private static byte[] encodeAltered(char[] text, Charset charset) {
    Search.postponeLoopOver(text.length);
    return null;
  }

  private static byte[] encodeAltered$contract(char[] text, Charset charset) {
    int name = Summaries.name(Summaries.name(Summaries.ENCODED, text), charset.name().hashCode());
    // A surrogate pair that has no encoding becomes one question mark.
    int length =
        isUtf8(charset)
            ? Summaries.length(name, text.length, (long) MOST_BYTES_A_UNIT * text.length)
            : Summaries.length(name, text.length + 1 >>> 1, text.length);
    return Mapped.bytes(length, i -> Summaries.element(name, i));
  }

  public static char[] decode(byte[] bytes, Charset charset) {
    int limit = firstAltered(charset);
    if (limit != 0 && bytes != null) {
      if (!Search.any(0, bytes.length, i -> Native.less(limit - 1, Native.peek(bytes, i) & 0xFF))) {
        return inflate(bytes);
      }
      if (!Native.isConcrete(bytes.length)) return decodeAltered(bytes, charset);
    }
    return String_.charsOf(new String(bytes, 0, bytes.length, charset));
  }

  private static char[] decodeAltered(byte[] bytes, Charset charset) {
    Search.postponeLoopOver(bytes.length);
    return String_.charsOf(new String(bytes, 0, bytes.length, charset));
  }

  private static char[] decodeAltered$contract(byte[] bytes, Charset charset) {
    int name = Summaries.name(Summaries.DECODED, Native.peek(bytes, Native.everyIndex()));
    int whole = Summaries.name(Summaries.name(name, bytes.length), charset.name().hashCode());
    return Mapped.chars(Summaries.length(whole, 1, bytes.length), i -> Summaries.element(whole, i));
  }

  /** Null where the JDK's own code must encode the text for a URL. */
  public static String forUrl(String string, Charset charset) {
    if (string == null || firstAltered(charset) == 0) return null;
    char[] text = String_.charsOf(string);
    if (Native.isConcrete(text)) return null;
    if (!Search.any(0, text.length, i -> isKeptInUrl(Native.peek(text, i)) ^ true)) return string;
    return escape(text, charset);
  }

  private static String escape(char[] text, Charset charset) {
    Search.postponeLoopOver(text.length);
    return null;
  }

  private static String escape$contract(char[] text, Charset charset) {
    int name = Summaries.name(Summaries.name(Summaries.URL_ENCODED, text), charset.name().hashCode());
    return String_.wrap(
        Mapped.chars(
            Summaries.length(name, text.length, Integer.MAX_VALUE),
            i -> {
              char unit = (char) Summaries.element(name, i);
              return Native.select(isKeptInUrl(unit) | Native.equal(unit, '+'), unit, '%');
            }));
  }

  private static boolean isKeptInUrl(char unit) {
    return Native.less(Digits.valueOf(unit), Digits.NONE)
        | Native.equal(unit, '.')
        | Native.equal(unit, '-')
        | Native.equal(unit, '*')
        | Native.equal(unit, '_');
  }

  /** Reads Latin-1. */
  public static char[] inflate(byte[] bytes) {
    return Mapped.chars(bytes.length, i -> Native.peek(bytes, i) & 0xFF);
  }

  /** The least unit that is not encoded as itself in one byte; 0 for any other charset. */
  private static int firstAltered(Charset charset) {
    if (charset == null || !charset.getClass().getName().startsWith("sun.nio.cs.")) return 0;
    if (isUtf8(charset) || charset.name().equals("US-ASCII")) return 0x80;
    return charset.name().equals("ISO-8859-1") ? 0x100 : 0;
  }

  private static boolean isUtf8(Charset charset) {
    return charset.name().equals("UTF-8");
  }
}
