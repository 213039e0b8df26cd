package jbraid.overlay.java.lang;

import jbraid.overlay.java.lang.ref.Reference_;
import jbraid.runtime.Chance;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Ending the JVM ends the path well, whatever the status. The machine may be of any size. */
final class Runtime_ {
  @Replace
  void exit(int status) {
    Native.halt();
  }

  @Replace
  void halt(int status) {
    Native.halt();
  }

  /** For the two classes named, the number only tunes how threads share their work. */
  @Replace
  int availableProcessors() {
    String caller = Members.caller().getName();
    boolean isUnobservable =
        caller.equals("java.util.concurrent.ConcurrentHashMap")
            || caller.equals("java.util.concurrent.atomic.Striped64");
    return isUnobservable ? 1 : Chance.within(0, Integer.MAX_VALUE) + 1;
  }

  @Replace
  long freeMemory() {
    return Chance.anyLong() & Long.MAX_VALUE;
  }

  @Replace
  long totalMemory() {
    return Chance.anyLong() & Long.MAX_VALUE;
  }

  @Replace
  long maxMemory() {
    return Chance.anyLong() & Long.MAX_VALUE;
  }

  @Replace
  void gc() {
    if (Reference_.isInUse) throw Native.unsupported("collecting garbage among weak references");
  }
}
