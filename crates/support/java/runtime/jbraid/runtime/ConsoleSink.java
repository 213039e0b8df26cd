package jbraid.runtime;

import java.io.OutputStream;

/** Where the bytes written to standard output and standard error go. */
public final class ConsoleSink extends OutputStream {
  @Override
  public void write(int value) {}

  @Override
  public void write(byte[] bytes, int offset, int count) {
    // Which exception a JVM throws depends on how full its buffer is.
    if (bytes == null || Ranges.isBadSpan(offset, count, bytes.length)) {
      throw Native.unsupported("writing an invalid range of bytes to a standard stream");
    }
  }
}
