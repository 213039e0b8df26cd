package jbraid.overlay.sun.nio.fs;

import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.StrictCoding;

/** Encodes a name without a loop over its units. */
public final class UnixPath_ {
  private UnixFileSystem_ fs;

  /** Null if it is unknown. */
  private byte[] path;

  /** The JDK's constructor. */
  UnixPath_(UnixFileSystem_ system, byte[] path) {}

  /** The same path or its absolute form. It can be passed on, but not looked into. */
  public static Path unknown$(Path path) {
    return Native.anyBoolean() ? path : (Path) (Object) new UnixPath_(((UnixPath_) (Object) path).fs, null);
  }

  byte[] get$path() {
    if (path == null) throw Native.unsupported("the name of the working directory");
    return path;
  }

  @Replace
  static byte[] encode(UnixFileSystem_ system, String name) {
    try {
      return StrictCoding.encode(name, Charset.defaultCharset());
    } catch (CharacterCodingException unmappable) {
      throw new InvalidPathException(name, "Malformed input or input contains unmappable characters");
    }
  }
}
