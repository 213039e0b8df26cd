package jbraid.overlay.java.util.logging;

import java.util.logging.Level;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** There is no register of levels, which would hold them by weak references. */
final class Level_ {
  private static Level[] standardLevels;

  private Level_(String name, int value) {}

  static void call$add(Level level) {}

  /** What a configuration may give a logger. */
  static Level any$() {
    int index = Native.anyInt();
    if (index < 0) return null;
    if (index < standardLevels.length) return standardLevels[index];
    return (Level) (Object) new Level_(Messages.unknown(), Native.anyInt());
  }

  @Replace
  static Level parse(String name) {
    for (Level level : standardLevels) {
      if (name.equals(level.getName())) return level;
    }
    throw Native.unsupported("parsing a level of logging that is not a standard one");
  }
}
