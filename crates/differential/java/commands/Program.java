import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.validation.constraints.Min;

/** The classes of one generated package, as a JVM that has just started would have them. */
final class Program extends ClassLoader {
  private final String prefix;
  private final Map<String, byte[]> files;

  private Program(String prefix, Map<String, byte[]> files) {
    super(null);
    this.prefix = prefix;
    this.files = files;
    setDefaultAssertionStatus(true);
  }

  static Program read(String root, long seed) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (var paths = Files.list(Path.of(root, "p" + seed))) {
      for (Path path : paths.toList()) {
        files.put(path.getFileName().toString().replace(".class", ""), Files.readAllBytes(path));
      }
    }
    return new Program("p" + seed + ".", files);
  }

  /** Undoes all that a generated program can do to the JDK. */
  static void restoreJdk() {
    Thread.currentThread().setName("main");
    Thread.interrupted();
    Locale.setDefault(Locale.US);
    System.clearProperty("shade");
  }

  Program reloaded() {
    return new Program(prefix, files);
  }

  /** Null unless the program has a class of this simple name. */
  Class<?> named(String name) throws ClassNotFoundException {
    return files.containsKey(name) ? loadClass(prefix + name) : null;
  }

  List<Class<?>> classes() throws ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    for (String name : files.keySet()) classes.add(named(name));
    return classes;
  }

  Method entry(String name) throws ReflectiveOperationException {
    for (Method method : named("Subject").getDeclaredMethods()) {
      method.setAccessible(true);
      if (method.getName().equals(name)) return method;
    }
    throw new NoSuchMethodException(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (name.equals(Min.class.getName())) return Min.class;
    byte[] bytes = name.startsWith(prefix) ? files.get(name.substring(prefix.length())) : null;
    if (bytes == null) throw new ClassNotFoundException(name);
    return defineClass(name, bytes, 0, bytes.length);
  }
}
