package jbraid.overlay.java.nio.file;

import java.nio.file.FileSystem;
import jbraid.overlay.sun.nio.fs.DefaultFileSystemProvider_;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Replace;

/** No property names another provider, by a standing assumption. */
final class FileSystems_ {
  @Replace
  static FileSystem getDefault() {
    Assumptions.systemProperties();
    return DefaultFileSystemProvider_.theFileSystem();
  }
}
