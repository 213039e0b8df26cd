package jbraid.runtime;

/** The system properties whose values are known: all others depend on the machine. */
public final class SystemProperties {
  private SystemProperties() {}

  /** Whether this is a switch for tuning the JDK, which a JVM sets only when told to. */
  public static boolean isUnset(String key) {
    return "java.lang.Integer.IntegerCache.high".equals(key)
        || "java.util.Arrays.useLegacyMergeSort".equals(key)
        || "java.util.secureRandomSeed".equals(key)
        || "org.openjdk.java.util.stream.tripwire".equals(key);
  }

  public static Error unknown() {
    return Native.unsupported("system properties and the default locale");
  }
}
