package jbraid.overlay.java.io;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import jbraid.runtime.FileCalls;
import jbraid.runtime.Native;
import jbraid.runtime.OpenFile;
import jbraid.runtime.Replace;

/** Reads a file of the symbolic file system. Descriptors and channels are gaps. */
final class FileInputStream_ extends InputStream {
  private final OpenFile file;

  static void closed$() {}

  @Replace
  FileInputStream_(String name) throws IOException {
    this(new File(name));
  }

  @Replace
  FileInputStream_(File file) throws IOException {
    if (getClass() != FileInputStream_.class) throw Native.unsupported("a subclass of FileInputStream");
    this.file = FileCalls.openToRead(file);
  }

  @Replace
  @Override
  public int read() throws IOException {
    return file.read();
  }

  @Replace
  @Override
  public int read(byte[] target) throws IOException {
    return file.read(target, 0, target.length);
  }

  @Replace
  @Override
  public int read(byte[] target, int offset, int most) throws IOException {
    return file.read(target, offset, most);
  }

  @Replace
  @Override
  public byte[] readAllBytes() throws IOException {
    return file.readAllBytes();
  }

  @Replace
  @Override
  public byte[] readNBytes(int most) throws IOException {
    return super.readNBytes(most);
  }

  @Replace
  @Override
  public long transferTo(OutputStream out) throws IOException {
    return super.transferTo(out);
  }

  @Replace
  @Override
  public int available() throws IOException {
    return file.available();
  }

  @Replace
  @Override
  public long skip(long count) throws IOException {
    return file.skip(count);
  }

  @Replace
  @Override
  public void close() throws IOException {
    file.close();
  }
}
