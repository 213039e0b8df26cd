package jbraid.runtime;

/** Where the spaces at the ends of a text stop. */
public final class Spaces {
  private Spaces() {}

  /** The index of the first unit that is no space, or the length. */
  public static int start(char[] text, boolean unicode) {
    return Search.first(0, text.length, i -> isSpace(Native.peek(text, i), unicode) ^ true);
  }

  /** The index after the last unit that is no space, or 0. */
  public static int end(char[] text, boolean unicode) {
    return Search.last(text.length, i -> isSpace(Native.peek(text, i), unicode) ^ true) + 1;
  }

  /** {@link Character#isWhitespace} without a table, or else what {@link String#trim} removes. */
  public static boolean isSpace(char unit, boolean unicode) {
    if (!unicode) return Native.less(unit, ' ' + 1);
    return Ranges.isWithin(unit, 0x09, 0x0E)
        | Ranges.isWithin(unit, 0x1C, 0x21)
        | Native.equal(unit, 0x1680)
        | Ranges.isWithin(unit, 0x2000, 0x2007)
        | Ranges.isWithin(unit, 0x2008, 0x200B)
        | Ranges.isWithin(unit, 0x2028, 0x202A)
        | Native.equal(unit, 0x205F)
        | Native.equal(unit, 0x3000);
  }
}
