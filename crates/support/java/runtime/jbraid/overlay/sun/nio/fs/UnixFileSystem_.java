package jbraid.overlay.sun.nio.fs;

import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** It does not know its working directory. */
final class UnixFileSystem_ {
  private final UnixFileSystemProvider_ provider;
  private final UnixPath_ rootDirectory;

  @Replace
  UnixFileSystem_(UnixFileSystemProvider_ provider, String workingDirectory) {
    this.provider = provider;
    rootDirectory = new UnixPath_(this, new byte[] {'/'});
  }

  byte[] get$defaultDirectory() {
    throw Native.unsupported("the name of the working directory");
  }
}
