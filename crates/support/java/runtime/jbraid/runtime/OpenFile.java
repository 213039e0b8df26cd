package jbraid.runtime;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;

/**
 * A file that is open for reading or writing, or standard input. Each call to the system may fail. The
 * system words the messages, so they are unknown.
 */
public final class OpenFile {
  /** Streams of these kinds differ in a few details. */
  enum Kind {
    STREAM,
    CHANNEL,
    STANDARD_INPUT
  }

  private final Kind kind;
  private final boolean appends;

  /** Null for a folder, and for standard input until it is first used. */
  private FileNode.Content content;

  private int position;
  private boolean isClosed;

  OpenFile(Kind kind, FileNode.Content content, boolean appends) {
    this.kind = kind;
    this.content = content;
    this.appends = appends;
  }

  public int read() throws IOException {
    byte[] bytes = readable();
    return position < bytes.length ? Native.peek(bytes, position++) & 0xFF : -1;
  }

  public int read(byte[] target, int offset, int most) throws IOException {
    if (isEmptySpan(target, offset, most)) return 0;
    byte[] bytes = readable();
    if (position >= bytes.length) return -1;
    int count = arrived(Ranges.min(most, bytes.length - position), 1);
    Native.copy(bytes, position, target, offset, count);
    position += count;
    return count;
  }

  public byte[] readAllBytes() throws IOException {
    byte[] bytes = readable();
    int from = Ranges.min(position, bytes.length);
    byte[] rest = new byte[bytes.length - from];
    Native.copy(bytes, from, rest, 0, rest.length);
    position += rest.length;
    return rest;
  }

  public int available() throws IOException {
    if (content == null && kind != Kind.STANDARD_INPUT) throw Native.unsupported("this use of a folder as a file");
    return arrived(Ranges.max(readable().length - position, 0), 0);
  }

  public long skip(long count) throws IOException {
    if (kind == Kind.STANDARD_INPUT || content == null || count <= 0 || count > Integer.MAX_VALUE - position) {
      throw Native.unsupported("skipping in standard input, backwards, or beyond 2 GiB");
    }
    int left = Ranges.max(readable().length - position, 0);
    int skipped = kind == Kind.CHANNEL ? Ranges.min((int) count, left) : (int) count;
    position += skipped;
    return skipped;
  }

  public void write(byte[] source, int offset, int count) throws IOException {
    if (isEmptySpan(source, offset, count)) return;
    requireOpen();
    if (World.deviates()) {
      content.bytes = unknownBytes();
      throw failure();
    }
    byte[] old = content.bytes;
    int from = appends ? old.length : position;
    position = Ranges.addLengths(from, count);
    content.bytes = new byte[Ranges.max(old.length, position)];
    Native.copy(old, 0, content.bytes, 0, old.length);
    Native.copy(source, offset, content.bytes, from, count);
  }

  public void close() throws IOException {
    if (isClosed) return;
    isClosed = true;
    if (World.deviates()) throw failure();
  }

  /** What a write that failed has left. */
  static byte[] unknownBytes() {
    char[] units = Native.anyChars(Native.anyInt() & Integer.MAX_VALUE);
    return Mapped.bytes(units.length, i -> Native.peek(units, i));
  }

  /** A pipe may so far hold only a part of what is to come. */
  private int arrived(int all, int least) {
    return kind == Kind.STANDARD_INPUT && World.deviates() ? Ranges.clamp(Native.anyInt(), least, all) : all;
  }

  private byte[] readable() throws IOException {
    requireOpen();
    if (content == null && kind == Kind.STANDARD_INPUT) {
      World.assumeFiles();
      content = new FileNode.Content(World.anyBytes());
      World.noteUnits("System.in", null, content.bytes);
    }
    if (content == null || World.deviates()) throw failure();
    return content.bytes;
  }

  private void requireOpen() throws IOException {
    if (isClosed) throw kind == Kind.CHANNEL ? new ClosedChannelException() : new IOException("Stream Closed");
  }

  private static boolean isEmptySpan(byte[] bytes, int offset, int count) {
    if (Ranges.isBadSpan(offset, count, bytes.length)) {
      throw new IndexOutOfBoundsException(Native.anyBoolean() ? null : Messages.unknown());
    }
    return count == 0;
  }

  static IOException failure() {
    return new IOException(Messages.unknown());
  }
}
