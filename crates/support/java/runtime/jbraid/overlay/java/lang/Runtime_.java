package jbraid.overlay.java.lang;

import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Ending the JVM ends the path well, whatever the status. */
final class Runtime_ {
  @Replace
  void exit(int status) {
    Native.halt();
  }

  @Replace
  void halt(int status) {
    Native.halt();
  }
}
