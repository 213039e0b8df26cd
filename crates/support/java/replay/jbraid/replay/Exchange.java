package jbraid.replay;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;

/**
 * The two files, in the working directory, through which jbraid and a replay talk.
 *
 * <p>Numbers are big-endian, and a text is its length and its UTF-16 units. The request holds the
 * entry's class, name and descriptor, the count of inputs, and each input: its type's name, then a
 * text or 64 raw bits. The response is a boolean, then either what was thrown or what happened
 * instead. Writing the response halts the JVM, so no code of the program runs after it.
 */
public final class Exchange {
  private static DataInputStream request;
  private static int inputsLeft;

  private Exchange() {}

  /** The next input, boxed. A program that asks for any other has left the expected execution. */
  public static synchronized Object nextInput(Class<?> type) {
    if (inputsLeft-- == 0) throw diverged("the program asked for more inputs");
    try {
      if (!readText().equals(type.getName())) {
        throw diverged("the program asked for an input of another type, " + type.getName());
      }
      return type == String.class ? readText() : box(type, request.readLong());
    } catch (IOException failure) {
      throw diverged("the inputs could not be read: " + failure);
    }
  }

  /** Ends the replay without a failure. It never returns; callers throw the result to say so. */
  public static synchronized Error diverged(String instead) {
    try (DataOutputStream out = openResponse()) {
      out.writeBoolean(false);
      writeText(out, instead);
    } catch (IOException failure) {
      Runtime.getRuntime().halt(1);
    }
    Runtime.getRuntime().halt(0);
    return new Error("unreachable");
  }

  static synchronized void threw(Failure failure) {
    try (DataOutputStream out = openResponse()) {
      out.writeBoolean(true);
      writeText(out, failure.exception);
      writeOptionalText(out, failure.message);
      writeText(out, failure.trace);
      out.writeInt(failure.stack.length);
      for (StackTraceElement frame : failure.stack) {
        writeText(out, frame.getClassName());
        writeText(out, frame.getMethodName());
        writeOptionalText(out, frame.getFileName());
        out.writeInt(Math.max(frame.getLineNumber(), 0));
      }
    } catch (IOException unwritable) {
      Runtime.getRuntime().halt(1);
    }
    Runtime.getRuntime().halt(0);
  }

  static Entry readEntry() throws IOException {
    request = new DataInputStream(new BufferedInputStream(new FileInputStream("request")));
    Entry entry = new Entry(readText(), readText(), readText());
    inputsLeft = request.readInt();
    return entry;
  }

  private static Object box(Class<?> type, long bits) {
    if (type == boolean.class) return bits != 0;
    if (type == byte.class) return (byte) bits;
    if (type == char.class) return (char) bits;
    if (type == short.class) return (short) bits;
    if (type == int.class) return (int) bits;
    if (type == float.class) return Float.intBitsToFloat((int) bits);
    if (type == double.class) return Double.longBitsToDouble(bits);
    return bits;
  }

  private static String readText() throws IOException {
    byte[] bytes = new byte[2 * request.readInt()];
    request.readFully(bytes);
    // A charset would replace lone surrogates.
    char[] units = new char[bytes.length / 2];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) (bytes[2 * i] << 8 | bytes[2 * i + 1] & 0xFF);
    }
    return new String(units);
  }

  private static DataOutputStream openResponse() throws IOException {
    return new DataOutputStream(new BufferedOutputStream(new FileOutputStream("response")));
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    out.writeInt(text.length());
    out.writeChars(text);
  }

  private static void writeOptionalText(DataOutputStream out, String text) throws IOException {
    out.writeBoolean(text != null);
    if (text != null) writeText(out, text);
  }
}
