import java.io.*;
import java.lang.reflect.Array;
import java.security.SecureRandom;
import java.text.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Properties, streams, formats, chance, and the exceptions that the JVM raises. */
public class WorldRows {
  static class Wordy extends Exception {
    final List<String> log;
    Wordy(List<String> log, Throwable cause) { super(cause); this.log = log; }
    @Override public String toString() { log.add("text"); return null; }
    @Override public Throwable getCause() { log.add("cause"); return super.getCause(); }
  }

  static <T> T with(InputStream in, PrintStream out, Supplier<T> action) {
    PrintStream[] before = {System.out, System.err};
    System.setIn(in);
    System.setOut(out);
    System.setErr(out);
    try { return action.get(); } finally { System.setOut(before[0]); System.setErr(before[1]); }
  }

  @Approximated public static Object ownKeyUnderAPrefixOfTheJdk() { return System.getProperty("user.role"); }
  @Approximated public static Object ownKeyThroughDefaults() { return new Properties(System.getProperties()).getProperty("jdk.own"); }
  public static Object changedOwnKey() { System.setProperty("user.row", "true"); return Arrays.asList(Boolean.getBoolean("user.row"), System.clearProperty("user.row")); }
  public static Object oneEncoding() { return System.getProperty("file.encoding") == System.getProperty("file.encoding"); }
  public static Object fixedProperty(@In({0, 5}) int which) { String key = new String[] {"user.language", "user.country", "file.encoding", "line.separator", "file.separator", "path.separator"}[which]; return List.of(System.getProperty(key), System.getProperty(key) == System.getProperty(key)); }
  public static Object lineSeparator() { return System.lineSeparator(); }
  @Approximated public static Object variables() { return List.of(System.getenv().containsKey("PATH"), System.getenv().containsKey("absent")); }
  public static Object nullVariable() { return System.getenv(null); }
  @Approximated public static Object memory() { var it = Runtime.getRuntime(); return List.of(it.freeMemory(), it.totalMemory(), it.maxMemory()); }
  @Approximated public static Object today() { return List.of(LocalDate.now().getDayOfMonth(), LocalTime.now().getNano()); }
  @Approximated public static Object unseededBounds(@In({1, 9}) int bound) { var it = new Random(); return List.of(it.nextInt(-bound, bound), it.nextLong(bound), it.nextLong(-bound, bound), ThreadLocalRandom.current().nextInt(), ThreadLocalRandom.current().nextLong()); }
  @Approximated public static Object secure() { var it = new SecureRandom(); it.setSeed(1); byte[] bytes = new byte[2]; it.nextBytes(bytes); return List.of(it.nextInt(), bytes); }
  @Concrete public static Object otherGenerator(long seed) { var it = (java.util.random.RandomGenerator) new Random(seed)::nextLong; return it.nextInt(7); }
  @Concrete public static Object numberFormat(int a) { return List.of(NumberFormat.getInstance().format(a), NumberFormat.getNumberInstance(Locale.UK).format(a / 7L), NumberFormat.getInstance(Locale.ROOT).format(0.125)); }
  public static Object localeByName() { return new Locale("iw").getLanguage(); }
  @Concrete public static Object redirected(byte a) { var bytes = new ByteArrayOutputStream(); return with(new ByteArrayInputStream(new byte[] {a}), new PrintStream(bytes, true), () -> { System.out.print(((ByteArrayInputStream) System.in).read()); System.err.print('!'); return bytes.toByteArray(); }); }
  public static Object printedTrace() { var log = new ArrayList<String>(); var it = new Wordy(log, new Error()); it.addSuppressed(new Wordy(log, it)); it.printStackTrace(System.out); return log; }
  public static Object ownTrace() { var it = new Error(); it.setStackTrace(new StackTraceElement[0]); var bytes = new ByteArrayOutputStream(); it.printStackTrace(new PrintStream(bytes, true)); return bytes.toByteArray(); }
  public static Object negativeSize(@In({-2, 1}) int size) { return new int[size]; }
  public static Object rows(@In({0, 2}) int rows) { return new int[rows][1]; }
  public static Object storeInCopy() { Object[] target = new String[2]; System.arraycopy(new Object[] {"a", 1}, 0, target, 0, 2); return target; }
  public static Object notCloneable() throws Exception { return new Object() { Object copy() throws Exception { return clone(); } }.copy(); }
  public static Object loader() throws Exception { return List.of(ClassLoader.getSystemClassLoader().loadClass("WorldRows"), WorldRows.class.getClassLoader() == ClassLoader.getSystemClassLoader()); }

  public static Object collected() { System.gc(); return 0; }
  public static Object ownProperties() { var it = new Properties(); it.setProperty("a", "b"); return it.getProperty("a"); }
  public static Object reflectedClass() { return List.of(int[].class.componentType(), int.class.descriptorString(), Array.newInstance(int[].class, 0).getClass().toGenericString()); }
  public static Object hashOfArrays(byte a) { return List.of(Arrays.hashCode(new byte[] {a, 1}), new String(new char[] {'a', 'b'}).hashCode()); }
}
