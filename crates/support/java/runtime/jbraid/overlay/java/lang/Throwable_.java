package jbraid.overlay.java.lang;

import java.util.ArrayList;
import java.util.List;
import jbraid.overlay.java.io.PrintStream_;
import jbraid.runtime.Arguments;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** No stack trace is recorded, so reading one is a gap; printing it to a console needs none. */
public final class Throwable_ {
  static boolean $assertionsDisabled;
  static StackTraceElement[] UNASSIGNED_STACK;
  static List<Throwable> SUPPRESSED_SENTINEL;
  static Throwable[] EMPTY_THROWABLE_ARRAY;

  public String detailMessage;
  private Throwable cause;
  private List<Throwable> suppressedExceptions;

  // What is open about an exception that the JVM raises. See jbraid.runtime.Raised.
  public boolean lacksMessage;
  public boolean isPreallocated;

  /** Not null once a JVM would have recorded a trace. */
  private Object backtrace;

  private StackTraceElement[] stackTrace;

  /** Set by the engine, on an exception with which code turns its input down. */
  private boolean isRejection;

  /** Avoids initializing Collections: only the identity of the sentinel matters. */
  static void clinit$() {
    $assertionsDisabled = true;
    UNASSIGNED_STACK = new StackTraceElement[0];
    SUPPRESSED_SENTINEL = new ArrayList<>();
    EMPTY_THROWABLE_ARRAY = new Throwable[0];
  }

  String get$detailMessage() {
    if (lacksMessage | isPreallocated) return null;
    // A message that is left open may stand for a literal of the JDK.
    if (detailMessage != null && !Native.isConcrete(String_.charsOf(detailMessage))) Arguments.noteString();
    return detailMessage;
  }

  Throwable get$cause() {
    return isPreallocated ? null : cause;
  }

  List<Throwable> get$suppressedExceptions() {
    return isPreallocated ? null : suppressedExceptions;
  }

  @Replace
  private Throwable_ fillInStackTrace(int unused) {
    backtrace = this;
    return this;
  }

  @Replace
  private StackTraceElement[] getOurStackTrace() {
    if (isPreallocated) return UNASSIGNED_STACK;
    if (stackTrace != null && stackTrace != UNASSIGNED_STACK) return stackTrace;
    if (backtrace == null) return UNASSIGNED_STACK;
    throw Native.unsupported("reading a stack trace");
  }

  @Replace
  void printStackTrace(PrintStream_ stream) {
    if (stream == null || !stream.isConsole) {
      printStackTrace$original(stream);
      return;
    }
    printHeadlines((Throwable) (Object) this, stream, new ArrayList<>());
  }

  native void printStackTrace$original(PrintStream_ stream);

  /** Calls the methods that a subclass can override, as often and in the order that the JDK does. */
  private static void printHeadlines(Throwable thrown, PrintStream_ stream, List<Throwable> seen) {
    if (((Throwable_) (Object) thrown).isBareTrap()) {
      stream.writeln("");
      return;
    }
    stream.writeln(String.valueOf(String.valueOf(thrown)));
    for (int i = 0; i < seen.size(); i++) {
      if (seen.get(i) == thrown) return;
    }
    seen.add(thrown);
    for (Throwable suppressed : thrown.getSuppressed()) printHeadlines(suppressed, stream, seen);
    Throwable cause = thrown.getCause();
    if (cause != null) printHeadlines(cause, stream, seen);
  }

  /** Whether printing runs none of the program's code, and so need not split on what is open. */
  private boolean isBareTrap() {
    return !Native.isConcrete(isPreallocated)
        && (Object) cause == this
        && suppressedExceptions == SUPPRESSED_SENTINEL
        && Members.isJdk(getClass());
  }
}
