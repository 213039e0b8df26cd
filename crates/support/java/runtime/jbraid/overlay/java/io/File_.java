package jbraid.overlay.java.io;

import java.io.File;
import jbraid.runtime.FileCalls;
import jbraid.runtime.Replace;

/** The JDK makes folders through their canonical names, which depend on the working directory. */
final class File_ {
  @Replace
  boolean mkdirs() {
    return FileCalls.createFolders((File) (Object) this);
  }
}
