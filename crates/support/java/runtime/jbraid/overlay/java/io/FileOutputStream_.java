package jbraid.overlay.java.io;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import jbraid.runtime.FileCalls;
import jbraid.runtime.Native;
import jbraid.runtime.OpenFile;
import jbraid.runtime.Replace;

/** Writes a file of the symbolic file system. Descriptors and channels are gaps. */
final class FileOutputStream_ extends OutputStream {
  private final OpenFile file;

  static void closed$() {}

  @Replace
  FileOutputStream_(String name) throws IOException {
    this(name, false);
  }

  @Replace
  FileOutputStream_(String name, boolean appends) throws IOException {
    this(new File(name), appends);
  }

  @Replace
  FileOutputStream_(File file) throws IOException {
    this(file, false);
  }

  @Replace
  FileOutputStream_(File file, boolean appends) throws IOException {
    if (getClass() != FileOutputStream_.class) throw Native.unsupported("a subclass of FileOutputStream");
    this.file = FileCalls.openToWrite(file, appends);
  }

  @Replace
  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Replace
  @Override
  public void write(byte[] source) throws IOException {
    write(source, 0, source.length);
  }

  @Replace
  @Override
  public void write(byte[] source, int offset, int count) throws IOException {
    file.write(source, offset, count);
  }

  @Replace
  @Override
  public void close() throws IOException {
    file.close();
  }
}
