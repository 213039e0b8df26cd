package jbraid.overlay.org.slf4j;

import jbraid.overlay.org.slf4j.spi.MDCAdapter_;
import jbraid.runtime.Assumptions;
import jbraid.runtime.LogSink;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The diagnostic context keeps nothing, and may hold anything. */
final class MDC_ {
  static void clinit$() {}

  static MDCAdapter_ get$mdcAdapter() {
    return getMDCAdapter();
  }

  @Replace
  static MDCAdapter_ getMDCAdapter() {
    throw Native.unsupported("this use of the diagnostic context of logging");
  }

  @Replace
  static void put(String key, String value) {
    remove(key);
  }

  @Replace
  static String get(String key) {
    remove(key);
    return LogSink.inContext();
  }

  @Replace
  static void remove(String key) {
    if (key == null) throw new IllegalArgumentException(Messages.unknown());
    Assumptions.logging();
  }

  @Replace
  static void clear() {}
}
