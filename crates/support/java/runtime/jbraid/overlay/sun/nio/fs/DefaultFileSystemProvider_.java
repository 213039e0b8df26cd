package jbraid.overlay.sun.nio.fs;

import java.nio.file.FileSystem;

/** Only names the JDK's class. */
public final class DefaultFileSystemProvider_ {
  private DefaultFileSystemProvider_() {}

  public static native FileSystem theFileSystem();
}
