package jbraid.runtime;

/**
 * A name in the file system. What it stands for is an input, drawn when the name is first used: a file
 * of any content, a folder, or nothing.
 */
public final class FileNode {
  private static final int ABSENT = 0;
  private static final int FILE = 1;
  private static final int FOLDER = 2;

  private static final FileNode WORKING_DIRECTORY = new FileNode(null, "", FOLDER);
  private static final FileNode ROOT = new FileNode(null, "", FOLDER);

  private static boolean hasUsedRelative;
  private static boolean hasUsedAbsolute;
  private static boolean hasChanged;

  /** What an open stream refers to, even after its name is gone. */
  static final class Content {
    /** Never written in place. */
    byte[] bytes;

    Content(byte[] bytes) {
      this.bytes = bytes;
    }
  }

  private final FileNode parent;
  private final String name;
  private FileNode firstChild;
  private FileNode nextSibling;
  private int kind;

  /** Whether it is a folder from before the run, in which any further name may be in use. */
  private boolean hasUnseenChildren;

  /** Null unless it is a file. */
  Content content;

  private FileNode(FileNode parent, String name, int kind) {
    this.parent = parent;
    this.name = name;
    this.kind = kind;
    hasUnseenChildren = kind == FOLDER;
  }

  /** The path is normalized, as those of {@code File} and {@code Path} are. */
  static FileNode at(String path) {
    if (!World.hasFiles()) throw Native.unsupported("access to files");
    World.assumeFiles();
    boolean isAbsolute = path.startsWith("/");
    if (isAbsolute) {
      // Without an input, the execution would go to a JVM unrehearsed.
      World.anyInt();
      World.noteUnits("outside", path, null);
    }
    hasUsedAbsolute |= isAbsolute;
    hasUsedRelative |= !isAbsolute;
    refuseAliases();
    FileNode node = isAbsolute ? ROOT : WORKING_DIRECTORY;
    for (int from = isAbsolute ? 1 : 0; from < path.length(); ) {
      int end = path.indexOf('/', from);
      if (end < 0) return node.child(path.substring(from), path, FILE);
      node = node.child(path.substring(from, end), path.substring(0, end), FOLDER);
      from = end + 1;
    }
    return node;
  }

  private FileNode child(String name, String path, int usualKind) {
    if (name.equals(".") && isFolder()) return this;
    if (name.equals(".") || name.equals("..")) throw Native.unsupported("a file name with . or .. in it");
    for (FileNode known = firstChild; known != null; known = known.nextSibling) {
      if (known.name.equals(name)) return known;
    }
    FileNode child = hasUnseenChildren ? draw(name, path, usualKind) : new FileNode(this, name, ABSENT);
    child.nextSibling = firstChild;
    firstChild = child;
    return child;
  }

  private FileNode draw(String name, String path, int usualKind) {
    int raw = World.anyInt();
    FileNode child = new FileNode(this, name, raw == 1 ? ABSENT : raw == 2 ? FILE + FOLDER - usualKind : usualKind);
    if (child.isFile()) child.content = new Content(World.anyBytes());
    if (child.isFolder()) World.noteUnits("folder", path, null);
    else World.noteUnits("file", path, child.isFile() ? child.content.bytes : null);
    return child;
  }

  /** The working directory is unknown, so a relative name may be the same as an absolute one. */
  private static void refuseAliases() {
    if (hasChanged & hasUsedAbsolute & hasUsedRelative) {
      throw Native.unsupported("changing files while using both absolute and relative names");
    }
  }

  static void noteChange() {
    hasChanged = true;
    refuseAliases();
  }

  boolean exists() {
    return kind != ABSENT;
  }

  boolean isFile() {
    return kind == FILE;
  }

  boolean isFolder() {
    return kind == FOLDER;
  }

  boolean canBeCreated() {
    return kind == ABSENT && parent.isFolder();
  }

  /** Whether a file stands where its path needs a folder. */
  boolean isBelowFile() {
    return kind == ABSENT && (parent.isFile() || parent.isBelowFile());
  }

  /** A folder may also hold what the run has not seen, which counts as a failure of the device. */
  boolean canBeDeleted() {
    for (FileNode child = firstChild; child != null; child = child.nextSibling) {
      if (child.exists()) return false;
    }
    return kind != ABSENT && parent != null;
  }

  /** Of a folder, a size that depends on the file system. */
  long size() {
    return isFile() ? content.bytes.length : isFolder() ? Chance.anyLong() & Long.MAX_VALUE : 0;
  }

  void becomeFile(Content content) {
    become(FILE);
    this.content = content;
  }

  void becomeFolder() {
    become(FOLDER);
  }

  void delete() {
    become(ABSENT);
  }

  /** Makes each folder of the path that is missing, down from the top. False if one cannot be made. */
  boolean makeFolders() {
    if (kind != ABSENT) return isFolder();
    if (!parent.makeFolders() || World.deviates()) return false;
    becomeFolder();
    return true;
  }

  private void become(int kind) {
    noteChange();
    this.kind = kind;
    content = null;
    hasUnseenChildren = false;
  }
}
