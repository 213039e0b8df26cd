package jbraid.overlay.org.apache.logging.log4j;

import jbraid.runtime.LogSink;
import jbraid.runtime.Members;
import jbraid.runtime.Replace;

/** Looks for no provider and no configuration, since each logger is a sink. */
final class LogManager_ {
  static void closed$() {}

  @Replace
  static Logger_ getLogger(String name) {
    return (Logger_) LogSink.of(Logger_.class, name != null ? name : Members.caller().getName());
  }

  @Replace
  static Logger_ getLogger() {
    return getLogger(Members.caller());
  }

  @Replace
  static Logger_ getLogger(Class<?> owner) {
    return getLogger((owner != null ? owner : Members.caller()).getName());
  }

  @Replace
  static Logger_ getLogger(Object owner) {
    return getLogger(owner != null ? owner.getClass() : Members.caller());
  }

  @Replace
  static Logger_ getRootLogger() {
    return getLogger("");
  }

  @Replace
  static Logger_ getFormatterLogger() {
    return getLogger(Members.caller());
  }

  @Replace
  static Logger_ getFormatterLogger(Class<?> owner) {
    return getLogger(owner);
  }

  @Replace
  static Logger_ getFormatterLogger(String name) {
    return getLogger(name);
  }
}
