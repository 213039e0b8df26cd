package jbraid.replay;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * An uncaught exception, described without the launcher's frames.
 *
 * <p>The engine has only seen the execution up to the throw, so describing the exception must run
 * no code of the program: a method of Throwable that the program overrides is never called.
 */
final class Failure {
  private static final Set<String> USED_IN_PRINTING =
      Set.of(
          "getMessage", "getLocalizedMessage", "toString", "getCause", "getStackTrace",
          "setStackTrace", "printStackTrace");

  final String exception;
  final String message;
  final StackTraceElement[] stack;
  final String trace;

  Failure(Throwable thrown) {
    exception = thrown.getClass().getName();
    message = overrides(thrown, Set.of("getMessage")) ? null : thrown.getMessage();
    stack =
        overrides(thrown, Set.of("getStackTrace"))
            ? new StackTraceElement[0]
            : withoutLauncher(thrown.getStackTrace());
    StringWriter text = new StringWriter();
    if (trimAll(thrown)) {
      thrown.printStackTrace(new PrintWriter(text));
    } else {
      text.append(exception).append(message == null ? "\n" : ": " + message + "\n");
      for (StackTraceElement frame : stack) text.append("\tat " + frame + "\n");
    }
    trace = text.toString();
  }

  /** Trims the exception, its causes and what it suppressed. False unless all may be printed. */
  private static boolean trimAll(Throwable thrown) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    ArrayDeque<Throwable> pending = new ArrayDeque<>();
    for (Throwable next = thrown; next != null; next = pending.poll()) {
      if (!seen.add(next)) continue;
      if (overrides(next, USED_IN_PRINTING)) return false;
      next.setStackTrace(withoutLauncher(next.getStackTrace()));
      if (next.getCause() != null) pending.add(next.getCause());
      Collections.addAll(pending, next.getSuppressed());
    }
    return true;
  }

  private static boolean overrides(Throwable thrown, Set<String> names) {
    try {
      for (Class<?> type = thrown.getClass(); !type.getModule().isNamed(); ) {
        for (Method method : type.getDeclaredMethods()) {
          if (names.contains(method.getName())) return true;
        }
        type = type.getSuperclass();
      }
      return false;
    } catch (NoClassDefFoundError cannotTell) {
      return true;
    }
  }

  private static StackTraceElement[] withoutLauncher(StackTraceElement[] frames) {
    frames = withoutHooks(frames);
    int end = frames.length;
    // The JVM cuts a very deep stack short, and then the launcher is not in it.
    if (end == 0 || !isOurs(frames[end - 1])) return frames;
    while (end > 0 && (isOurs(frames[end - 1]) || frames[end - 1].getModuleName() != null)) end--;
    return Arrays.copyOf(frames, end);
  }

  /** A hook may stand between the program and the JDK. */
  private static StackTraceElement[] withoutHooks(StackTraceElement[] frames) {
    ArrayDeque<StackTraceElement> kept = new ArrayDeque<>();
    for (StackTraceElement frame : frames) {
      if (!frame.getClassName().startsWith("jbraid.world.")) kept.add(frame);
    }
    return kept.toArray(new StackTraceElement[0]);
  }

  private static boolean isOurs(StackTraceElement frame) {
    String name = frame.getClassName();
    return name.startsWith("jbraid.replay.") || name.startsWith("jbraid.harness.");
  }
}
