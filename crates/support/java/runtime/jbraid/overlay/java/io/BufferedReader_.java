package jbraid.overlay.java.io;

import java.io.Reader;
import jbraid.overlay.java.lang.String_;
import jbraid.runtime.Chars;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.Search;

/** Finds the end of a line without a loop over the buffer. */
final class BufferedReader_ {
  private Reader in;
  private char[] cb;
  private int nextChar;
  private int nChars;
  private boolean skipLF;

  @Replace
  String readLine() {
    if (in == null) return readLine$original();
    // What earlier fillings of the buffer held of this line.
    StringBuilder carried = null;
    while (hasBuffered()) {
      char[] buffer = cb;
      int from = nextChar + Native.select(skipLF & Native.equal(buffer[nextChar], '\n'), 1, 0);
      int end = Search.first(from, nChars, i -> isBreak(Native.peek(buffer, i)));
      boolean isWhole = Native.less(end, nChars);
      nextChar = Native.select(isWhole, end + 1, end);
      skipLF = isWhole & Native.equal(Native.peek(buffer, end), '\r');
      if (isWhole && carried == null) return String_.wrap(Chars.slice(buffer, from, end - from));
      if (carried == null) carried = new StringBuilder();
      carried.append(buffer, from, end - from);
      if (isWhole) return carried.toString();
    }
    return carried == null || carried.length() == 0 ? null : carried.toString();
  }

  native String readLine$original();

  private boolean hasBuffered() {
    if (nextChar >= nChars) fill();
    return Native.less(nextChar, nChars);
  }

  private native void fill();

  private static boolean isBreak(char unit) {
    return Native.equal(unit, '\n') | Native.equal(unit, '\r');
  }
}
