package jbraid.overlay.java.nio.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.util.Objects;
import java.util.stream.Stream;
import jbraid.runtime.PathCalls;
import jbraid.runtime.Replace;
import jbraid.runtime.StrictCoding;

/** Works on the symbolic file system. What is not replaced here ends in the provider, which is closed. */
final class Files_ {
  /** Its constants serve only replaced methods, and one would lean on identity hash codes. */
  static void clinit$() {}

  @Replace
  static boolean exists(Path path, LinkOption[] options) {
    return PathCalls.exists(path, options);
  }

  @Replace
  static boolean notExists(Path path, LinkOption[] options) {
    return PathCalls.notExists(path, options);
  }

  @Replace
  static boolean isRegularFile(Path path, LinkOption[] options) {
    return PathCalls.isFile(path, options);
  }

  @Replace
  static boolean isDirectory(Path path, LinkOption[] options) {
    return PathCalls.isFolder(path, options);
  }

  @Replace
  static boolean isReadable(Path path) {
    return PathCalls.isAccessible(path);
  }

  @Replace
  static boolean isWritable(Path path) {
    return PathCalls.isAccessible(path);
  }

  @Replace
  static long size(Path path) throws IOException {
    return PathCalls.size(path);
  }

  @Replace
  static Path createFile(Path path, FileAttribute<?>[] attributes) throws IOException {
    PathCalls.createFile(path, attributes);
    return path;
  }

  @Replace
  static Path createDirectory(Path path, FileAttribute<?>[] attributes) throws IOException {
    PathCalls.createFolder(path, attributes);
    return path;
  }

  @Replace
  static Path createDirectories(Path path, FileAttribute<?>[] attributes) throws IOException {
    return PathCalls.createFolders(path, attributes);
  }

  @Replace
  static void delete(Path path) throws IOException {
    PathCalls.delete(path);
  }

  @Replace
  static boolean deleteIfExists(Path path) throws IOException {
    return PathCalls.deleteIfExists(path);
  }

  @Replace
  static Path copy(Path from, Path to, CopyOption[] options) throws IOException {
    PathCalls.transfer(from, to, options, false);
    return to;
  }

  @Replace
  static Path move(Path from, Path to, CopyOption[] options) throws IOException {
    PathCalls.transfer(from, to, options, true);
    return to;
  }

  @Replace
  static InputStream newInputStream(Path path, OpenOption[] options) throws IOException {
    return PathCalls.openToRead(path, options);
  }

  @Replace
  static OutputStream newOutputStream(Path path, OpenOption[] options) throws IOException {
    return PathCalls.openToWrite(path, options);
  }

  @Replace
  static byte[] readAllBytes(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readAllBytes();
    }
  }

  @Replace
  static String readString(Path path, Charset charset) throws IOException {
    Objects.requireNonNull(charset);
    return StrictCoding.decode(readAllBytes(Objects.requireNonNull(path)), charset);
  }

  @Replace
  static Stream<String> lines(Path path, Charset charset) throws IOException {
    return createBufferedReaderLinesStream(Files.newBufferedReader(path, charset));
  }

  private static native Stream<String> createBufferedReaderLinesStream(BufferedReader reader);

  @Replace
  static Path write(Path path, byte[] bytes, OpenOption[] options) throws IOException {
    Objects.requireNonNull(bytes);
    try (OutputStream out = newOutputStream(path, options)) {
      out.write(bytes);
    }
    return path;
  }

  @Replace
  static Path writeString(Path path, CharSequence text, Charset charset, OpenOption[] options) throws IOException {
    Objects.requireNonNull(path);
    Objects.requireNonNull(text);
    return write(path, StrictCoding.encode(String.valueOf(text), Objects.requireNonNull(charset)), options);
  }
}
