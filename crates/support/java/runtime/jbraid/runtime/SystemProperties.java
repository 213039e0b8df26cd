package jbraid.runtime;

import java.util.Objects;
import java.util.Properties;

/**
 * The system properties. A few are fixed by standing assumptions, and replays are started to match.
 * The others may have any value. They cannot be listed.
 */
@SuppressWarnings("serial")
public final class SystemProperties extends Properties {
  /** No constructor has run on it, so whatever needs the JDK's table is a gap. */
  public static final Properties ALL = (Properties) Native.allocate(SystemProperties.class);

  private static final Settings CHOSEN = new Settings();

  private static final String[] JDK_PREFIXES = {
    "java.", "jdk.", "sun.", "com.sun.", "org.openjdk.", "os.", "user.", "file.", "line.", "path.",
    "native.", "stdin.", "stdout.", "stderr."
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

  private SystemProperties() {}

  @Override
  public String getProperty(String key) {
    if (key.equals("user.language") || key.equals("user.country")) {
      Assumptions.defaultLocale();
      return new String(key.equals("user.language") ? "en" : "US");
    }
    if (key.equals("file.encoding")) {
      Assumptions.defaultCharset();
      return new String("UTF-8");
    }
    if (!startsWithAny(key, JDK_PREFIXES)) return CHOSEN.get(key, false);
    for (String name : ALWAYS_SET) {
      if (name.equals(key)) return describeMachine(key, true);
    }
    if (startsWithAny(key, SOMETIMES_SET_PREFIXES)) return describeMachine(key, false);
    Assumptions.systemProperties();
    if (key.equals("line.separator")) return System.lineSeparator();
    if (key.equals("file.separator")) return new String("/");
    return key.equals("path.separator") ? new String(":") : null;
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

  public static Error unknown() {
    return Native.unsupported("this use of the system properties");
  }

  /** The JDK asks about the machine only on its way to the outside world. */
  private static String describeMachine(String key, boolean exists) {
    if (Members.isJdk(Members.callerOf(System.class))) {
      throw Native.unsupported("access to files or to the machine");
    }
    return CHOSEN.get(key, exists);
  }

  /** A JDK class is initialized once for all paths, and would miss a change to its properties. */
  private static String change(String key, String value) {
    if (startsWithAny(key, JDK_PREFIXES)) {
      throw Native.unsupported("changing a system property of the JDK");
    }
    return CHOSEN.replace(key, value);
  }

  private static boolean startsWithAny(String key, String[] prefixes) {
    for (String prefix : prefixes) {
      if (key.startsWith(prefix)) return true;
    }
    return false;
  }
}
