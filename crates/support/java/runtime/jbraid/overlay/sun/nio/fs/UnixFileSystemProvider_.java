package jbraid.overlay.sun.nio.fs;

import jbraid.runtime.Replace;

/** The overlay of {@code Files} does the work, so all that gets here is a gap. */
abstract class UnixFileSystemProvider_ {
  private final UnixFileSystem_ theFileSystem;

  static void closed$() {}

  @Replace
  UnixFileSystemProvider_() {
    theFileSystem = newFileSystem(null);
  }

  abstract UnixFileSystem_ newFileSystem(String workingDirectory);

  @Replace
  UnixFileSystem_ theFileSystem() {
    return theFileSystem;
  }
}
