package jbraid.runtime;

import java.io.BufferedInputStream;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;

/** What {@code Files.newInputStream} gives, and what lies under {@code System.in}. */
public final class FileInput extends InputStream {
  private final OpenFile file;

  FileInput(OpenFile file) {
    this.file = file;
  }

  public static InputStream standardInput() {
    if (!World.hasFiles()) throw Native.unsupported("standard input");
    return new BufferedInputStream(new FileInput(new OpenFile(OpenFile.Kind.STANDARD_INPUT, null, false)));
  }

  /** A replay has no terminal, and the JDK's code for one is a gap. */
  public static Console console() {
    if (!World.hasFiles() || World.deviates()) throw Native.unsupported("a terminal");
    return null;
  }

  @Override
  public int read() throws IOException {
    return file.read();
  }

  @Override
  public int read(byte[] target, int offset, int most) throws IOException {
    return file.read(target, offset, most);
  }

  @Override
  public byte[] readAllBytes() throws IOException {
    return file.readAllBytes();
  }

  @Override
  public int available() throws IOException {
    return file.available();
  }

  @Override
  public long skip(long count) throws IOException {
    return file.skip(count);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
