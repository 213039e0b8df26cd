package jbraid.overlay.jdk.internal.event;

import jbraid.runtime.Replace;

/** No flight recording runs. A proof by inspection would otherwise walk into the recorder. */
final class ThrowableTracer_ {
  @Replace
  static void traceError(Class<?> type, String message) {}

  @Replace
  static void traceThrowable(Class<?> type, String message) {}
}
