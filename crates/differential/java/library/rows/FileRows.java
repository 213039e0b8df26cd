import static java.nio.charset.StandardCharsets.*;
import static java.nio.file.StandardOpenOption.*;

import java.io.*;
import java.nio.file.*;
import java.util.*;

/**
 * Files. Any call may fail in jbraid, so the JVM's result need only be one of jbraid's. A row starts in a
 * new folder, whose content is then known, and ends at its first exception.
 */
public class FileRows {
  private static final String[] NAMES = {"file", "other", "folder", "folder/file", "absent", "absent/file", "file/file"};
  private static final int OPERATIONS = 30;

  /** The JVM's folders stay until its working directory is deleted. */
  private static int folders;

  interface Use { Object in(Path folder) throws IOException; }

  static Object inNewFolder(Use use) {
    try { return use.in(Files.createDirectory(Path.of("row" + folders++))); } catch (IOException | UncheckedIOException e) { return e.getClass().getName(); }
  }

  static Object operate(int operation, Path path, Path other) throws IOException {
    File file = path.toFile();
    switch (operation) {
      case 0: return List.of(file.exists(), file.isFile(), file.isDirectory(), file.isFile() ? file.length() : -1);
      case 1: return List.of(Files.exists(path), Files.isRegularFile(path), Files.isDirectory(path));
      case 2: return Files.notExists(path);
      case 3: return List.of(file.canRead(), Files.isReadable(path), Files.isWritable(path));
      case 4: return Files.size(path);
      case 5: return file.createNewFile();
      case 6: return Files.createFile(path) == path;
      case 7: return file.mkdir();
      case 8: return file.mkdirs();
      case 9: return Files.createDirectory(path) == path;
      case 10: return Files.createDirectories(path) == path;
      case 11: return file.delete();
      case 12: Files.delete(path); return true;
      case 13: return Files.deleteIfExists(path);
      case 14: return file.isDirectory() || file.renameTo(other.toFile());
      case 15: return file.isDirectory() || Files.isDirectory(other) || Files.copy(path, other) == other;
      case 16: return file.isDirectory() || Files.isDirectory(other) || Files.copy(path, other, StandardCopyOption.REPLACE_EXISTING) == other;
      case 17: return file.isDirectory() || Files.isDirectory(other) || Files.move(path, other) == other;
      case 18: return file.isDirectory() || Files.isDirectory(other) || Files.move(path, other, StandardCopyOption.ATOMIC_MOVE) == other;
      case 19: return Files.readAllBytes(path);
      case 20: return Files.readAllLines(path);
      case 21: try (var lines = Files.lines(path)) { return lines.toList(); }
      case 22: try (var in = new FileInputStream(file)) { return List.of(in.read(), in.available(), in.skip(9), in.read(new byte[2])); }
      case 23: try (var in = Files.newInputStream(path)) { return List.of(in.read(), in.available(), in.skip(9), in.read(new byte[2])); }
      case 24: return Files.writeString(path, "w") == path;
      case 25: return Files.writeString(path, "a", APPEND) == path;
      case 26: return Files.writeString(path, "c", CREATE) == path;
      case 27: return Files.write(path, new byte[] {'n'}, CREATE_NEW, WRITE) == path;
      case 28: try (var out = new FileOutputStream(file)) { out.write('s'); return true; }
      default: try (var out = new FileOutputStream(file.getPath(), true)) { out.write(new byte[] {'t', '\n'}); return true; }
    }
  }

  /** Operations on a small tree, and what is in it afterwards. */
  static Object operations(Random random, int first, int count) {
    return inNewFolder(folder -> {
      Files.writeString(folder.resolve("file"), "one\ntwo");
      Files.writeString(folder.resolve("other"), "3");
      Files.createFile(Files.createDirectory(folder.resolve("folder")).resolve("file"));
      var log = new ArrayList<Object>();
      for (int i = 0; i < count; i++) {
        Path path = folder.resolve(NAMES[random.nextInt(NAMES.length)]);
        log.add(operate(i == 0 ? first : random.nextInt(OPERATIONS), path, folder.resolve(NAMES[random.nextInt(NAMES.length)])));
      }
      for (String name : NAMES) {
        Path path = folder.resolve(name);
        log.add(Files.isRegularFile(path) ? Files.readAllBytes(path) : Files.exists(path));
      }
      return log;
    });
  }

  @Concrete @Approximated public static Object generated(long seed) { var random = new Random(seed); return operations(random, random.nextInt(OPERATIONS), 3); }
  @Concrete @Approximated public static Object eachOperation() { return inNewFolder(folder -> { var log = new ArrayList<Object>(); Path a = folder.resolve("a"), b = folder.resolve("b"); for (int it : new int[] {6, 24, 25, 26, 28, 29, 0, 1, 2, 4, 19, 20, 21, 22, 23, 15, 16, 18, 13, 27, 12, 9, 10}) log.add(operate(it, a, b)); return log; }); }
  @Concrete @Approximated public static Object eachQuestion() { return inNewFolder(folder -> { var log = new ArrayList<Object>(); Path a = folder.resolve("a"), b = folder.resolve("b"); for (int it : new int[] {5, 3, 14, 7, 11, 8}) log.add(operate(it, a, b)); return log; }); }
  @Concrete @Approximated public static Object missing(@In({0, 2}) int which) { return inNewFolder(folder -> which == 0 ? Files.size(folder.resolve("a")) : which == 1 ? new FileReader(folder + "/a") : Files.readString(folder)); }
  @Concrete @Approximated public static Object belowAFile() { return inNewFolder(folder -> Files.size(Files.createFile(folder.resolve("a")).resolve("b"))); }
  @Concrete @Approximated public static Object notFound() { return inNewFolder(folder -> new FileInputStream(folder + "/a")); }
  @Concrete @Approximated public static Object deepFolders() { return inNewFolder(folder -> Files.createDirectories(folder.resolve("a/b")) != null && Files.isDirectory(folder.resolve("./a"))); }
  @Concrete @Approximated public static Object text(@In({0, 6}) @Of({"é€", "\uD800"}) String text, @In({0, 2}) int charset) { return inNewFolder(folder -> Files.readString(Files.writeString(folder.resolve("a"), text, List.of(UTF_8, ISO_8859_1, US_ASCII).get(charset)))); }
  @Concrete @Approximated public static Object bytesAsText(byte a, byte b, @In({0, 2}) int charset) { return inNewFolder(folder -> Files.readString(Files.write(folder.resolve("a"), new byte[] {a, b}), List.of(UTF_8, ISO_8859_1, US_ASCII).get(charset))); }
  @Approximated public static Object anyBytes(byte a, byte b) { return inNewFolder(folder -> Files.readAllBytes(Files.write(folder.resolve("a"), new byte[] {a, b}))); }
  @Concrete @Approximated public static Object writerAndReader(@In({0, 6}) String text) { return inNewFolder(folder -> { try (var out = new FileWriter(folder + "/a")) { out.write(text); } try (var in = new BufferedReader(new FileReader(folder + "/a"))) { return in.readLine(); } }); }
  @Concrete @Approximated public static Object scanned() { return inNewFolder(folder -> new Scanner(Files.writeString(folder.resolve("a"), "7 x").toFile()).nextInt()); }
  @Concrete @Approximated public static Object absoluteName() { return new File("a").getAbsolutePath().length(); }
  @Concrete @Approximated public static Object wholeStreams() { return inNewFolder(folder -> { String name = folder + "/a"; try (var out = new FileOutputStream(name)) { out.write(new byte[] {1, 2, 3}); } var rest = new ByteArrayOutputStream(); try (var in = new FileInputStream(name)) { return List.of(in.readNBytes(1), in.transferTo(rest), in.readAllBytes(), rest.toByteArray()); } }); }
  @Concrete @Approximated public static Object closed(boolean isChannel) { return inNewFolder(folder -> { var out = isChannel ? Files.newOutputStream(folder.resolve("a")) : new FileOutputStream(folder + "/a"); out.close(); out.write(new byte[0]); out.write(1); return 0; }); }
  @Concrete @Approximated public static Object singleByte() { return inNewFolder(folder -> { try (var out = Files.newOutputStream(folder.resolve("a"))) { out.write(7); } return Files.size(folder.resolve("a")); }); }
  @Concrete @Approximated public static Object badSpan(@In({-1, 3}) int offset, @In({-1, 3}) int count) { return inNewFolder(folder -> { try (var in = new FileInputStream(Files.write(folder.resolve("a"), new byte[1]).toFile())) { return in.read(new byte[2], offset, count); } }); }
  @Concrete @Approximated public static Object readAfterDeletion() { return inNewFolder(folder -> { Path a = Files.write(folder.resolve("a"), new byte[] {5}); try (var in = Files.newInputStream(a)) { Files.delete(a); return in.read(); } }); }

  @Concrete public static Object pathNames(@In({0, 8}) @Of({"a//b/", "/é/../b", "\uD800"}) String name) { var it = Path.of(name); return Arrays.asList(it.toString(), String.valueOf(it.getFileName()), String.valueOf(it.getParent()), it.normalize().toString(), it.resolve("x").toString(), it.isAbsolute(), String.valueOf(it.getRoot())); }
  @Concrete public static Object fileNames(@In({0, 8}) @Of({"a//b/", "/"}) String name) { var it = new File(name); return Arrays.asList(it.getPath(), it.getName(), it.getParent(), new File(it, "x").getPath(), it.isAbsolute(), File.separator, File.pathSeparator); }
  public static Object decoded(@In({0, 2}) String text) throws IOException { return new BufferedReader(new InputStreamReader(new ByteArrayInputStream(text.getBytes(ISO_8859_1)), US_ASCII)).readLine(); }
}
