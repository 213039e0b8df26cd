package jbraid.overlay.java.lang;

import java.io.Console;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.Properties;
import jbraid.overlay.java.io.PrintStream_;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Clocks;
import jbraid.runtime.Environment;
import jbraid.runtime.FileInput;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Ranges;
import jbraid.runtime.Replace;
import jbraid.runtime.SystemProperties;

/**
 * Stands in for what booting sets up. State that only a boot could provide is a gap when read, and
 * never a null that the program could mistake for a value.
 */
public final class System_ {
  static InputStream in;
  static PrintStream out;
  static PrintStream err;
  static String lineSeparator;
  private static boolean hasInput;

  static void clinit$() {
    out = PrintStream_.newConsole();
    err = PrintStream_.newConsole();
    lineSeparator = new String("\n");
  }

  public static native void setJavaLangAccess();

  static InputStream get$in() {
    if (!hasInput) setIn0(FileInput.standardInput());
    return in;
  }

  static Properties get$props() {
    return SystemProperties.ALL;
  }

  static void set$props(Properties properties) {
    throw SystemProperties.unknown();
  }

  static String get$lineSeparator() {
    Assumptions.systemProperties();
    return lineSeparator;
  }

  static ModuleLayer get$bootLayer() {
    throw Native.unsupported("reflection on modules");
  }

  @Replace
  static void setIn0(InputStream stream) {
    in = stream;
    hasInput = true;
  }

  @Replace
  static void setOut0(PrintStream stream) {
    out = stream;
  }

  @Replace
  static void setErr0(PrintStream stream) {
    err = stream;
  }

  @Replace
  static Console console() {
    return FileInput.console();
  }

  @Replace
  static String getenv(String name) {
    return Environment.VARIABLES.get(name);
  }

  @Replace
  static Map<String, String> getenv() {
    return Environment.VARIABLES;
  }

  @Replace
  static int identityHashCode(Object object) {
    return object == null ? 0 : Native.identityHash(Raised.hashedAs(object));
  }

  @Replace
  static void arraycopy(Object from, int fromIndex, Object to, int toIndex, int count) {
    if (from == null || to == null) throw Raised.nullPointer();
    boolean ofReferences = from instanceof Object[] && to instanceof Object[];
    if (!ofReferences && (from.getClass() != to.getClass() || !from.getClass().isArray())) {
      throw new ArrayStoreException(Messages.unknown());
    }
    if (Ranges.isBadSpan(fromIndex, count, Array.getLength(from))
        | Ranges.isBadSpan(toIndex, count, Array.getLength(to))) {
      throw new ArrayIndexOutOfBoundsException(Messages.unknown());
    }
    if (to.getClass().isInstance(from) || !Native.isConcrete(count) && Native.fitsInto(from, to)) {
      Native.copy(from, fromIndex, to, toIndex, count);
      return;
    }
    // Each store is checked, and those before a failing one stay. Two such arrays never overlap.
    Object[] source = (Object[]) from;
    Object[] target = (Object[]) to;
    try {
      for (int i = 0; i < count; i++) target[toIndex + i] = source[fromIndex + i];
    } catch (ArrayStoreException wordedAsAnInstruction) {
      throw new ArrayStoreException(Messages.unknown());
    }
  }

  @Replace
  static long currentTimeMillis() {
    return Clocks.currentTimeMillis();
  }

  @Replace
  static long nanoTime() {
    return Clocks.nanoTime();
  }
}
