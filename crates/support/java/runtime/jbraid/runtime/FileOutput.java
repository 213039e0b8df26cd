package jbraid.runtime;

import java.io.IOException;
import java.io.OutputStream;

/** What {@code Files.newOutputStream} gives. */
final class FileOutput extends OutputStream {
  private final OpenFile file;

  FileOutput(OpenFile file) {
    this.file = file;
  }

  @Override
  public void write(int value) throws IOException {
    file.write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] source, int offset, int count) throws IOException {
    file.write(source, offset, count);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
