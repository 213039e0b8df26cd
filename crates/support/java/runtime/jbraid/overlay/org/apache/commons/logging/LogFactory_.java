package jbraid.overlay.org.apache.commons.logging;

import jbraid.runtime.LogSink;
import jbraid.runtime.Replace;

/** Looks for no implementation, since each is a sink. */
final class LogFactory_ {
  static void closed$() {}

  @Replace
  static Log_ getLog(String name) {
    return (Log_) LogSink.of(Log_.class, name);
  }

  @Replace
  static Log_ getLog(Class<?> owner) {
    return getLog(owner.getName());
  }
}
