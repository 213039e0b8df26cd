package jbraid.overlay.java.io;

import java.io.File;
import java.io.IOException;
import jbraid.runtime.Assumptions;
import jbraid.runtime.FileCalls;
import jbraid.runtime.Replace;
import jbraid.runtime.SystemProperties;

/** Names are the JDK's work, and files are those of the symbolic file system. Other natives are gaps. */
final class UnixFileSystem_ {
  private char slash;
  private char colon;

  static void clinit$() {}

  @Replace
  UnixFileSystem_() {
    Assumptions.systemProperties();
    slash = '/';
    colon = ':';
  }

  String get$userDir() {
    return SystemProperties.workingDirectory();
  }

  @Replace
  int getBooleanAttributes0(File file) {
    return FileCalls.attributes(file);
  }

  @Replace
  boolean checkAccess(File file, int access) {
    return FileCalls.allows(file, access);
  }

  @Replace
  long getLength(File file) {
    return FileCalls.length(file);
  }

  @Replace
  boolean createFileExclusively(String path) throws IOException {
    return FileCalls.createFile(path);
  }

  @Replace
  boolean createDirectory(File file) {
    return FileCalls.createFolder(file);
  }

  @Replace
  boolean delete(File file) {
    return FileCalls.delete(file);
  }

  @Replace
  boolean rename(File from, File to) {
    return FileCalls.rename(from, to);
  }
}
