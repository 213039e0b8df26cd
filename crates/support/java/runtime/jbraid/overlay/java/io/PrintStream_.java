package jbraid.overlay.java.io;

import java.io.FilterOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import jbraid.runtime.ConsoleSink;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;
import jbraid.runtime.SimpleFormat;

/**
 * The standard streams are consoles: they drop text before it is encoded, but after every call to
 * the program's own code. Any other stream runs the JDK's code.
 */
public final class PrintStream_ extends FilterOutputStream {
  public boolean isConsole;

  private boolean trouble;
  private Charset charset;

  private PrintStream_() {
    super(null);
  }

  public static PrintStream newConsole() {
    PrintStream_ console = (PrintStream_) Native.allocate(PrintStream.class);
    console.isConsole = true;
    console.out = new ConsoleSink();
    return (PrintStream) (Object) console;
  }

  private Charset get$charset() {
    return isConsole ? Charset.defaultCharset() : charset;
  }

  /** Whether the console takes the text. As in the JDK, a closed stream only notes the error. */
  private boolean discards(Object text) {
    if (!isConsole) return false;
    if (out == null) {
      trouble = true;
    } else if (text == null) {
      throw Raised.nullPointer();
    }
    return true;
  }

  @Replace
  @Override
  public void close() {
    if (isConsole) {
      out = null;
    } else {
      close$original();
    }
  }

  native void close$original();

  @Replace
  PrintStream_ format(String format, Object[] arguments) {
    if (isConsole && out != null && SimpleFormat.discard(format, arguments)) return this;
    return format$original(format, arguments);
  }

  native PrintStream_ format$original(String format, Object[] arguments);

  @Replace
  void newLine() {
    if (!discards("")) newLine$original();
  }

  native void newLine$original();

  @Replace
  void write(String text) {
    if (!discards(text)) write$original(text);
  }

  native void write$original(String text);

  @Replace
  void write(char[] text) {
    if (!discards(text)) write$original(text);
  }

  native void write$original(char[] text);

  @Replace
  public void writeln(String text) {
    if (!discards(text)) writeln$original(text);
  }

  native void writeln$original(String text);

  @Replace
  void writeln(char[] text) {
    if (!discards(text)) writeln$original(text);
  }

  native void writeln$original(char[] text);

  // Turning a primitive into text has no effect that a program can see, so a console skips it.

  @Replace
  void print(boolean value) {
    if (!discards("")) print$original(value);
  }

  native void print$original(boolean value);

  @Replace
  void print(int value) {
    if (!discards("")) print$original(value);
  }

  native void print$original(int value);

  @Replace
  void print(long value) {
    if (!discards("")) print$original(value);
  }

  native void print$original(long value);

  @Replace
  void print(float value) {
    if (!discards("")) print$original(value);
  }

  native void print$original(float value);

  @Replace
  void print(double value) {
    if (!discards("")) print$original(value);
  }

  native void print$original(double value);

  @Replace
  void println(boolean value) {
    if (!discards("")) println$original(value);
  }

  native void println$original(boolean value);

  @Replace
  void println(int value) {
    if (!discards("")) println$original(value);
  }

  native void println$original(int value);

  @Replace
  void println(long value) {
    if (!discards("")) println$original(value);
  }

  native void println$original(long value);

  @Replace
  void println(float value) {
    if (!discards("")) println$original(value);
  }

  native void println$original(float value);

  @Replace
  void println(double value) {
    if (!discards("")) println$original(value);
  }

  native void println$original(double value);
}
