package jbraid.overlay.org.apache.logging.log4j;

import java.util.Collections;
import java.util.Map;
import jbraid.overlay.org.apache.logging.log4j.spi.ThreadContextStack_;
import jbraid.runtime.Assumptions;
import jbraid.runtime.LogSink;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The diagnostic context keeps nothing, and may hold anything. */
final class ThreadContext_ {
  static void closed$() {}

  static Map<String, String> get$EMPTY_MAP() {
    return Collections.emptyMap();
  }

  static ThreadContextStack_ get$EMPTY_STACK() {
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
    if (key == null) throw Native.unsupported("a diagnostic context without a key");
    Assumptions.logging();
  }

  @Replace
  static void clearMap() {}

  @Replace
  static void clearAll() {}
}
