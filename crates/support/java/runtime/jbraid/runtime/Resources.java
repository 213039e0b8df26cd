package jbraid.runtime;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import jbraid.overlay.java.net.URL_;

/** The files of the class path and of the JDK. They are known, unlike those of the file system. */
public final class Resources {
  private Resources() {}

  /** The resource with this index among those of one name, or null. */
  public static InputStream open(String name, int index) {
    byte[] content = read(name, index);
    if (content == null) return null;
    InputStream stream = new BufferedInputStream(new ByteArrayInputStream(content));
    return isPacked(name, index) ? new Unpacking(stream) : stream;
  }

  public static URL locate(String name, int index) {
    if (read(name, index) == null) return null;
    return URL_.of$(isPacked(name, index) ? "jar" : "file", new ResourceHandler(name, index));
  }

  /** The JDK's database of time zones. */
  public static DataInputStream zones() {
    byte[] content = ofJdk("tzdb.dat");
    if (content == null) throw Native.unsupported("a JDK without lib/tzdb.dat");
    return new DataInputStream(new ByteArrayInputStream(content));
  }

  static native byte[] read(String name, int index);

  /** Whether it is in a jar. */
  static native boolean isPacked(String name, int index);

  /** Null if it is not there. */
  public static native byte[] ofModule(String module, String name);

  /** A file in the JDK's folder lib, or null. */
  public static native byte[] ofJdk(String name);

  /** A stream out of a jar cannot go back. */
  private static final class Unpacking extends FilterInputStream {
    Unpacking(InputStream content) {
      super(content);
    }

    @Override
    public boolean markSupported() {
      return false;
    }

    @Override
    public void reset() throws IOException {
      throw new IOException(Messages.unknown());
    }
  }
}
