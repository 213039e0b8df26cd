package jbraid.overlay.jdk.internal.logger;

import jbraid.runtime.Assumptions;
import jbraid.runtime.Canonical;
import jbraid.runtime.Replace;
import jbraid.runtime.SystemLogger;

/** Looks for no finder of loggers, since each gives a sink. */
final class LazyLoggers_ {
  static void closed$() {}

  @Replace
  static System.Logger getLogger(String name, Module caller) {
    Assumptions.logging();
    return (System.Logger) Canonical.named(SystemLogger.class, name);
  }
}
