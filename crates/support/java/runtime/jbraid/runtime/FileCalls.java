package jbraid.runtime;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;

/**
 * What {@code java.io} asks of the file system.
 *
 * <p>Asking whether a file exists never fails: one that cannot be seen is like one that is absent and
 * cannot be created.
 */
public final class FileCalls {
  // As java.io.FileSystem has them.
  private static final int EXISTS = 1;
  private static final int REGULAR = 2;
  private static final int DIRECTORY = 4;
  private static final int EXECUTE = 1;

  private FileCalls() {}

  public static int attributes(File file) {
    FileNode node = node(file);
    return node.isFile() ? EXISTS | REGULAR : node.isFolder() ? EXISTS | DIRECTORY : 0;
  }

  public static boolean allows(File file, int access) {
    if (access == EXECUTE) throw Native.unsupported("the permission to execute a file");
    return node(file).exists() && !World.deviates();
  }

  public static long length(File file) {
    return node(file).size();
  }

  public static boolean createFile(String path) throws IOException {
    FileNode node = node(new File(path));
    if (World.deviates() || !node.exists() && !node.canBeCreated()) throw OpenFile.failure();
    if (node.exists()) return false;
    node.becomeFile(new FileNode.Content(new byte[0]));
    return true;
  }

  public static boolean createFolder(File file) {
    FileNode node = node(file);
    if (!node.canBeCreated() || World.deviates()) return false;
    node.becomeFolder();
    return true;
  }

  public static boolean createFolders(File file) {
    if (isInvalid(file)) return false;
    FileNode node = node(file);
    return !node.exists() && node.makeFolders();
  }

  public static boolean delete(File file) {
    FileNode node = node(file);
    if (!node.canBeDeleted() || World.deviates()) return false;
    node.delete();
    return true;
  }

  public static boolean rename(File from, File to) {
    FileNode source = node(from);
    FileNode target = node(to);
    if (source.isFolder()) throw Native.unsupported("moving or copying a folder");
    if (!source.exists() || !target.isFile() && !target.canBeCreated() || World.deviates()) return false;
    FileNode.Content content = source.content;
    source.delete();
    target.becomeFile(content);
    return true;
  }

  public static OpenFile openToRead(File file) throws FileNotFoundException {
    FileNode node = toOpen(file);
    if (!node.isFile()) throw notFound(file);
    return new OpenFile(OpenFile.Kind.STREAM, node.content, false);
  }

  public static OpenFile openToWrite(File file, boolean appends) throws FileNotFoundException {
    FileNode node = toOpen(file);
    if (node.canBeCreated()) node.becomeFile(new FileNode.Content(new byte[0]));
    if (!node.isFile()) throw notFound(file);
    FileNode.noteChange();
    if (!appends) node.content.bytes = new byte[0];
    return new OpenFile(OpenFile.Kind.STREAM, node.content, appends);
  }

  private static FileNode toOpen(File file) throws FileNotFoundException {
    if (isInvalid(file)) throw new FileNotFoundException("Invalid file path");
    if (file.getPath().isEmpty()) throw notFound(file);
    FileNode node = node(file);
    if (World.deviates()) throw notFound(file);
    return node;
  }

  private static FileNotFoundException notFound(File file) {
    return new FileNotFoundException(file.getPath().concat(" (").concat(Messages.unknown()).concat(")"));
  }

  private static boolean isInvalid(File file) {
    return pathOf(file).indexOf(0) >= 0;
  }

  private static FileNode node(File file) {
    String path = pathOf(file);
    // JDKs differ in whether that is the working directory.
    if (path.isEmpty()) throw Native.unsupported("a File with an empty name");
    return FileNode.at(path);
  }

  private static String pathOf(File file) {
    if (file.getClass() != File.class) throw Native.unsupported("a subclass of File");
    return file.getPath();
  }
}
