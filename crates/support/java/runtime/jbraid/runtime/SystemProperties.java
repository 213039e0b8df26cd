package jbraid.runtime;

import java.util.Objects;
import java.util.Properties;
import jbraid.overlay.java.lang.String_;

/**
 * The system properties. A few are fixed by standing assumptions, and replays are started to match.
 * The others may have any value, and the program's own are inputs.
 * They cannot be listed.
 */
@SuppressWarnings("serial")
public final class SystemProperties extends Properties {
  /** No constructor has run on it, so whatever needs the JDK's table is a gap. */
  public static final Properties ALL = (Properties) Native.allocate(SystemProperties.class);

  private static final Settings CHOSEN = new Settings(false);

  // On a JVM that reads them from the machine or from options, none is the literal.
  private static final String LANGUAGE = new String("en");
  private static final String COUNTRY = new String("US");
  private static final String FILE_SEPARATOR = new String("/");
  private static final String PATH_SEPARATOR = new String(":");

  /** The JDK finds none of these set, by a standing assumption, unless a JVM sets it by itself. */
  private static final String[] TUNING_PREFIXES = {
    "java.", "jdk.", "sun.", "com.sun.", "org.openjdk.", "locale.resources.debug", "resource.bundle.debug"
  };

  /** What a JVM always sets, to a value that depends on the machine. */
  private static final String[] ALWAYS_SET = {
    "java.class.path", "java.class.version", "java.home", "java.io.tmpdir", "java.library.path",
    "java.vendor", "java.version", "java.vm.name", "java.vm.vendor", "java.vm.version",
    "java.specification.version", "native.encoding", "os.arch", "os.name", "os.version",
    "user.dir", "user.home", "user.name"
  };

  /** What some JVMs or launchers set without being told to. */
  private static final String[] SOMETIMES_SET_PREFIXES = {
    "java.awt.", "java.runtime.", "java.specification.", "java.vendor.", "java.version.",
    "java.vm.", "jdk.debug", "jdk.launcher.", "jdk.module.", "stdin.", "stdout.", "stderr.",
    "sun.arch.", "sun.boot.", "sun.cpu.", "sun.io.unicode.", "sun.java.", "sun.jnu.",
    "sun.management.", "sun.os.", "sun.stdout.", "sun.stderr.", "user.timezone"
  };

  /** JDK 17 reads these when a default locale is first needed, which may be after a change. */
  private static final String[] LOCALE_PREFIXES = {
    "user.language", "user.script", "user.country", "user.region", "user.variant", "user.extensions"
  };

  /** Null until it is first read. */
  private static String encoding;

  private SystemProperties() {}

  @Override
  public String getProperty(String key) {
    String fixed = fixedValue(key);
    if (fixed != null) return fixed;
    boolean exists = isAlwaysSet(key);
    boolean describesMachine = exists || startsWithAny(key, SOMETIMES_SET_PREFIXES);
    boolean isOfJdk = describesMachine || startsWithAny(key, TUNING_PREFIXES);
    if (!isOfJdk && !startsWithAny(key, LOCALE_PREFIXES)) {
      if (!isSwitchOfAsker(key) || CHOSEN.has(key)) return CHOSEN.get(key);
      Assumptions.systemProperties();
      return null;
    }
    if (!isOfJdk || !Members.isJdk(Members.askerOfProperty())) return CHOSEN.getOfMachine(key, exists);
    // The JDK asks about the machine only on its way to the outside world.
    if (describesMachine) throw Native.unsupported("access to files or to the machine");
    Assumptions.systemProperties();
    return null;
  }

  @Override
  public Object setProperty(String key, String value) {
    return change(key, Objects.requireNonNull(value));
  }

  @Override
  public Object remove(Object key) {
    if (key instanceof String name) return change(name, null);
    throw unknown();
  }

  public static String workingDirectory() {
    return CHOSEN.getOfMachine("user.dir", true);
  }

  public static Error unknown() {
    return Native.unsupported("this use of the system properties");
  }

  /** Null for a key that no standing assumption fixes. */
  private static String fixedValue(String key) {
    if (key.equals("user.language") || key.equals("user.country")) {
      Assumptions.defaultLocale();
      return key.equals("user.language") ? LANGUAGE : COUNTRY;
    }
    if (key.equals("file.encoding")) {
      Assumptions.defaultCharset();
      // From JDK 18 on it is the literal, unless an option sets it.
      if (encoding == null) encoding = Native.jdkVersion() > 17 && Native.anyBoolean() ? "UTF-8" : new String("UTF-8");
      return encoding;
    }
    if (key.equals("line.separator")) return System.lineSeparator();
    if (!key.equals("file.separator") && !key.equals("path.separator")) return null;
    Assumptions.systemProperties();
    return key.equals("file.separator") ? FILE_SEPARATOR : PATH_SEPARATOR;
  }

  /** A JDK class is initialized once for all paths, and would miss a change to its properties. */
  private static String change(String key, String value) {
    if (fixedValue(key) != null
        || isAlwaysSet(key)
        || startsWithAny(key, LOCALE_PREFIXES)
        || startsWithAny(key, SOMETIMES_SET_PREFIXES)
        || startsWithAny(key, TUNING_PREFIXES)) {
      throw Native.unsupported("changing a system property of the JDK");
    }
    return CHOSEN.replace(key, value);
  }

  /** By such a property a library lets its user swap a class or a folder, which no path could follow. */
  private static boolean isSwitchOfAsker(String key) {
    if (!Native.isConcrete(String_.charsOf(key))) return false;
    String asker = Members.askerOfProperty().getName();
    return asker.indexOf('.') >= 0 && key.startsWith(asker) && key.startsWith(".", asker.length());
  }

  private static boolean isAlwaysSet(String key) {
    for (String name : ALWAYS_SET) {
      if (name.equals(key)) return true;
    }
    return false;
  }

  private static boolean startsWithAny(String key, String[] prefixes) {
    for (String prefix : prefixes) {
      if (key.startsWith(prefix)) return true;
    }
    return false;
  }
}
