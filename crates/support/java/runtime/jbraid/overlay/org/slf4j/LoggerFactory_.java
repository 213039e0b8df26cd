package jbraid.overlay.org.slf4j;

import jbraid.runtime.LogSink;
import jbraid.runtime.Replace;

/** Looks for no provider, since each is a sink. */
final class LoggerFactory_ {
  static void closed$() {}

  @Replace
  static Logger_ getLogger(String name) {
    return (Logger_) LogSink.of(Logger_.class, name);
  }

  @Replace
  static Logger_ getLogger(Class<?> owner) {
    return getLogger(owner.getName());
  }
}
