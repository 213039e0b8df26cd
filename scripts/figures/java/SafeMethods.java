import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Jazzer's target. It calls each method of the file {@code methods} for some seconds, and appends
 * to the file {@code log} how often, and any failure that a scan would report.
 */
public final class SafeMethods {
  /** How a JVM words the exceptions that it raises itself, and that no code throws on purpose. */
  private static final Map<Class<?>, Pattern> RAISED =
      Map.of(
          NullPointerException.class, Pattern.compile("Cannot .*"),
          ArrayIndexOutOfBoundsException.class, Pattern.compile("Index -?\\d+ out of bounds.*"),
          ArithmeticException.class, Pattern.compile("/ by zero"),
          NegativeArraySizeException.class, Pattern.compile("-\\d+"),
          ClassCastException.class, Pattern.compile("class .* cannot be cast to .*"),
          ArrayStoreException.class, Pattern.compile("\\S+"));

  private static final Set<String> CHECKERS = Set.of("java.util.Objects", "java.lang.Math");
  private static final long NANOSECONDS = (long) (1e9 * Double.parseDouble(System.getProperty("seconds")));

  private static Iterator<String> waiting;
  private static String key;
  private static Executable method;
  private static long calls;
  private static long started;

  private SafeMethods() {}

  public static void fuzzerInitialize() throws IOException, ReflectiveOperationException {
    waiting = Files.readAllLines(Path.of("methods")).iterator();
    next();
  }

  public static void fuzzerTestOneInput(byte[] data) throws IOException, ReflectiveOperationException {
    String failure = call(new Values(data));
    boolean hasNoInput = method.getParameterCount() == 0 && !hasReceiver();
    if (!failure.isEmpty() || hasNoInput || System.nanoTime() - started > NANOSECONDS) {
      log(failure);
      next();
    } else if (calls > 0 && Long.bitCount(calls) == 1) {
      // The next call may never end.
      log("");
    }
  }

  private static void next() throws IOException, ReflectiveOperationException {
    if (!waiting.hasNext()) Runtime.getRuntime().halt(0);
    key = waiting.next();
    calls = 0;
    log("");
    String[] parts = key.split(";", 3);
    Class<?> owner = Class.forName(parts[0].replace('/', '.'));
    Class<?>[] types =
        MethodType.fromMethodDescriptorString(parts[2], owner.getClassLoader()).parameterArray();
    boolean isConstructor = parts[1].equals("<init>");
    method = isConstructor ? owner.getDeclaredConstructor(types) : owner.getDeclaredMethod(parts[1], types);
    method.setAccessible(true);
    started = System.nanoTime();
  }

  private static void log(String failure) throws IOException {
    String line = key + "\t" + calls + "\t" + failure.replaceAll("[^ -~]", "?") + "\n";
    Files.writeString(Path.of("log"), line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private static boolean hasReceiver() {
    return method instanceof Method && !Modifier.isStatic(method.getModifiers());
  }

  /** The failure, or nothing. */
  private static String call(Values values) throws ReflectiveOperationException {
    Object receiver;
    Object[] arguments;
    try {
      receiver = hasReceiver() ? values.of(method.getDeclaringClass()) : null;
      arguments = values.forParameters(method);
    } catch (Values.Refused | OutOfMemoryError refused) {
      return "";
    }
    calls++;
    try {
      if (method instanceof Constructor<?> constructor) constructor.newInstance(arguments);
      else ((Method) method).invoke(receiver, arguments);
      return "";
    } catch (InvocationTargetException wrapper) {
      Throwable thrown = wrapper.getCause();
      if (!isFinding(thrown)) return "";
      StackTraceElement[] stack = thrown.getStackTrace();
      String place = Arrays.toString(Arrays.copyOf(stack, Math.min(stack.length, 3)));
      return thrown + " at " + place + " on " + Arrays.deepToString(arguments);
    }
  }

  private static boolean isFinding(Throwable thrown) {
    if (!(thrown instanceof RuntimeException)) return thrown instanceof AssertionError;
    Pattern wording = RAISED.get(thrown.getClass());
    if (wording != null && wording.matcher(String.valueOf(thrown.getMessage())).matches()) return true;
    StackTraceElement[] stack = thrown.getStackTrace();
    if (stack.length == 0) return true;
    boolean isFromJdk = stack[0].getModuleName() != null;
    return isFromJdk
        && !CHECKERS.contains(stack[0].getClassName())
        && !(thrown instanceof IllegalArgumentException || thrown instanceof DateTimeException);
  }
}
