package jbraid.overlay.org.apache.logging.log4j;

import jbraid.runtime.Native;

/** Its initializer makes an object of a subtype, a cycle that each path would have to run. */
public interface LogBuilder_ {
  static void clinit$() {}

  static LogBuilder_ get$NOOP() {
    throw Native.unsupported("the idle builder of Log4j");
  }
}
