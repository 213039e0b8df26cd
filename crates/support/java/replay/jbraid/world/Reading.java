package jbraid.world;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/**
 * A value that the world must supply. In a file it is five optional texts, the line and the bits. Each
 * text is a boolean and then, if that is true, its length and its UTF-16 units.
 */
final class Reading {
  final String source;
  final String key;
  final String text;
  final long bits;

  /** Of the program's call. Null if it has none. */
  private final String className;

  private final String method;
  private final int line;

  Reading(DataInputStream in) throws IOException {
    source = readText(in);
    key = readText(in);
    text = readText(in);
    className = readText(in);
    method = readText(in);
    line = in.readInt();
    bits = in.readLong();
  }

  byte[] bytes() {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Whether the program's call is under way. A JVM reads clocks for other purposes too. */
  boolean isDue() {
    if (className == null) return true;
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      boolean isOfMethod = frame.getClassName().equals(className) && frame.getMethodName().equals(method);
      if (isOfMethod && Math.max(frame.getLineNumber(), 0) == line) return true;
    }
    return false;
  }

  private static String readText(DataInputStream in) throws IOException {
    if (!in.readBoolean()) return null;
    char[] units = new char[in.readInt()];
    for (int i = 0; i < units.length; i++) units[i] = in.readChar();
    return new String(units);
  }
}
