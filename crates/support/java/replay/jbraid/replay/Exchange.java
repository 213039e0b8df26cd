package jbraid.replay;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;

/**
 * The two files through which jbraid and a replay talk.
 *
 * <p>Numbers are big-endian, and a text is its length and its UTF-16 units. The request holds an
 * {@link Invocation}, and an {@link Expression} that lists the inputs which the program will draw.
 * The response is a boolean, then either what was thrown or what happened instead. Writing the
 * response halts the JVM, so no code of the program runs after it.
 */
public final class Exchange {
  /** Where they lie if the replay has readings to supply. Otherwise null, for the working directory. */
  static final String WORLD = System.getProperty("jbraid.world");

  private static Iterator<Expression> inputs = Collections.emptyIterator();

  private Exchange() {}

  /** The next input, boxed. A program that asks for any other has left the expected execution. */
  public static synchronized Object nextInput(Class<?> type) {
    if (!inputs.hasNext()) throw diverged("the program asked for more inputs");
    Expression input = inputs.next();
    if (!input.hasType(type)) {
      throw diverged("the program asked for an input of another type, " + type.getName());
    }
    return input.plainValue();
  }

  /** Ends the replay without a failure. It never returns; callers throw the result to say so. */
  public static synchronized Error diverged(String instead) {
    try (DataOutputStream out = open("response")) {
      out.writeBoolean(false);
      writeText(out, instead);
    } catch (IOException failure) {
      Runtime.getRuntime().halt(1);
    }
    Runtime.getRuntime().halt(0);
    return new Error("unreachable");
  }

  static synchronized void threw(Failure failure) {
    try (DataOutputStream out = open("response")) {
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

  static Invocation readInvocation() throws IOException {
    DataInputStream request = openRequest();
    Invocation invocation = new Invocation(request);
    inputs = Expression.read(request).parts.iterator();
    return invocation;
  }

  static DataInputStream openRequest() throws IOException {
    return new DataInputStream(new BufferedInputStream(new FileInputStream(new File(WORLD, "request"))));
  }

  static String readText(DataInputStream request) throws IOException {
    byte[] bytes = new byte[2 * request.readInt()];
    request.readFully(bytes);
    // A charset would replace lone surrogates.
    char[] units = new char[bytes.length / 2];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) (bytes[2 * i] << 8 | bytes[2 * i + 1] & 0xFF);
    }
    return new String(units);
  }

  static DataOutputStream open(String name) throws IOException {
    return new DataOutputStream(new BufferedOutputStream(new FileOutputStream(new File(WORLD, name))));
  }

  static void writeText(DataOutputStream out, String text) throws IOException {
    out.writeInt(text.length());
    out.writeChars(text);
  }

  private static void writeOptionalText(DataOutputStream out, String text) throws IOException {
    out.writeBoolean(text != null);
    if (text != null) writeText(out, text);
  }
}
