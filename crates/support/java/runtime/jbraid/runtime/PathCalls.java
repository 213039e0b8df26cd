package jbraid.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import jbraid.overlay.sun.nio.fs.UnixPath_;

/** What {@code java.nio.file} asks of the default file system. See also {@link FileCalls}. */
public final class PathCalls {
  private PathCalls() {}

  public static boolean exists(Path path, LinkOption[] options) {
    return node(path, options).exists();
  }

  /** It is also false where the answer cannot be had. JDKs differ on a name below a file. */
  public static boolean notExists(Path path, LinkOption[] options) {
    FileNode node = node(path, options);
    return !node.exists() && !World.deviates() && (!node.isBelowFile() || Native.anyBoolean());
  }

  public static boolean isFile(Path path, LinkOption[] options) {
    return node(path, options).isFile();
  }

  public static boolean isFolder(Path path, LinkOption[] options) {
    return node(path, options).isFolder();
  }

  public static boolean isAccessible(Path path) {
    return node(path).exists() && !World.deviates();
  }

  public static long size(Path path) throws IOException {
    return existing(path).size();
  }

  public static void createFile(Path path, Object[] attributes) throws IOException {
    refuse(attributes);
    openToWrite(path, new OpenOption[] {StandardOpenOption.CREATE_NEW}).close();
  }

  public static void createFolder(Path path, Object[] attributes) throws IOException {
    refuse(attributes);
    vacant(path).becomeFolder();
  }

  public static Path createFolders(Path path, Object[] attributes) throws IOException {
    refuse(attributes);
    FileNode node = node(path);
    if (node.isFile()) throw new FileAlreadyExistsException(path.toString());
    boolean hasParent = node.exists() || node.canBeCreated();
    if (World.deviates() || !node.makeFolders()) {
      throw Native.anyBoolean() ? new FileAlreadyExistsException(Messages.unknown()) : failure();
    }
    // Some JDKs then give the absolute path, whose name is unknown.
    return hasParent || path.isAbsolute() ? path : UnixPath_.unknown$(path);
  }

  public static boolean deleteIfExists(Path path) throws IOException {
    FileNode node = reached(path);
    if (node.isBelowFile() && Native.anyBoolean()) throw failure();
    if (!node.exists()) return false;
    if (node.isFolder() && (!node.canBeDeleted() || World.deviates())) {
      throw Native.anyBoolean() ? new DirectoryNotEmptyException(path.toString()) : failure();
    }
    node.delete();
    return true;
  }

  public static void delete(Path path) throws IOException {
    if (!deleteIfExists(path)) throw new NoSuchFileException(path.toString());
  }

  /** Copies or moves a file. */
  public static void transfer(Path from, Path to, CopyOption[] options, boolean moves) throws IOException {
    FileNode source = node(from);
    FileNode target = node(to);
    boolean replaces = false;
    boolean isAtomic = false;
    for (CopyOption option : options) {
      if (option == StandardCopyOption.REPLACE_EXISTING) replaces = true;
      else if (option == StandardCopyOption.ATOMIC_MOVE && moves) isAtomic = true;
      else throw unknownOption();
    }
    if (source.isFolder() || target.isFolder()) throw Native.unsupported("moving or copying a folder");
    if (!source.exists() || !target.exists() && !target.canBeCreated()) throw failure();
    if (World.deviates()) {
      if (isAtomic && Native.anyBoolean()) {
        throw new AtomicMoveNotSupportedException(from.toString(), to.toString(), Messages.unknown());
      }
      // It may have got anywhere.
      if (!isAtomic && target != source && (replaces || !target.exists()) && Native.anyBoolean()) {
        if (Native.anyBoolean()) target.delete();
        else target.becomeFile(new FileNode.Content(OpenFile.unknownBytes()));
      }
      throw Native.anyBoolean() ? OpenFile.failure() : failure();
    }
    if (target == source) return;
    if (target.exists() && !replaces && !isAtomic) throw new FileAlreadyExistsException(to.toString());
    target.becomeFile(moves ? source.content : new FileNode.Content(source.content.bytes));
    if (moves) source.delete();
  }

  public static InputStream openToRead(Path path, OpenOption[] options) throws IOException {
    for (OpenOption option : options) {
      if (option != StandardOpenOption.READ) throw unknownOption();
    }
    return new FileInput(new OpenFile(OpenFile.Kind.CHANNEL, existing(path).content, false));
  }

  public static OutputStream openToWrite(Path path, OpenOption[] options) throws IOException {
    boolean creates = options.length == 0;
    boolean truncates = options.length == 0;
    boolean isNew = false;
    boolean appends = false;
    for (OpenOption option : options) {
      if (option == StandardOpenOption.CREATE) creates = true;
      else if (option == StandardOpenOption.CREATE_NEW) isNew = true;
      else if (option == StandardOpenOption.TRUNCATE_EXISTING) truncates = true;
      else if (option == StandardOpenOption.APPEND) appends = true;
      else if (option != StandardOpenOption.WRITE) throw unknownOption();
    }
    FileNode node = node(path);
    if (appends && truncates) throw new IllegalArgumentException("APPEND + TRUNCATE_EXISTING not allowed");
    if (isNew || creates && !node.exists()) vacant(path).becomeFile(new FileNode.Content(new byte[0]));
    else if (existing(path).isFolder()) throw failure();
    FileNode.noteChange();
    if (truncates) node.content.bytes = new byte[0];
    return new FileOutput(new OpenFile(OpenFile.Kind.CHANNEL, node.content, appends));
  }

  private static FileNode existing(Path path) throws IOException {
    FileNode node = reached(path);
    if (!node.exists()) throw missing(node, path);
    return node;
  }

  private static FileNode vacant(Path path) throws IOException {
    FileNode node = reached(path);
    if (node.exists()) throw new FileAlreadyExistsException(path.toString());
    if (!node.canBeCreated()) throw missing(node, path);
    return node;
  }

  private static FileNode reached(Path path) throws IOException {
    FileNode node = node(path);
    if (World.deviates()) throw failure();
    return node;
  }

  private static IOException missing(FileNode node, Path path) {
    return node.isBelowFile() ? failure() : new NoSuchFileException(path.toString());
  }

  /** Any of the exceptions that stand for an error of the system. */
  private static IOException failure() {
    String file = Messages.unknown();
    String other = Native.anyBoolean() ? Messages.unknown() : null;
    if (Native.anyBoolean()) return new FileSystemException(file, other, Messages.unknown());
    return Native.anyBoolean() ? new NoSuchFileException(file, other, null) : new AccessDeniedException(file, other, null);
  }

  /** No file is a link, so the options make no difference. */
  private static FileNode node(Path path, LinkOption[] options) {
    for (LinkOption option : options) Objects.requireNonNull(option);
    return node(path);
  }

  private static FileNode node(Path path) {
    if (!Members.isJdk(path.getClass()) || path.getFileSystem() != FileSystems.getDefault()) {
      throw Native.unsupported("a file system other than the default");
    }
    return FileNode.at(path.toString());
  }

  private static void refuse(Object[] attributes) {
    if (attributes.length > 0) throw Native.unsupported("the attributes of files");
  }

  private static Error unknownOption() {
    return Native.unsupported("this option for a file");
  }
}
