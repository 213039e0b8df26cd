package jbraid.overlay.java.lang.ref;

import jbraid.runtime.Assumptions;
import jbraid.runtime.Replace;

/** By a standing assumption, only the program clears a reference. */
public final class Reference_ {
  /** Whether a collection that the program asks for could be seen. */
  public static boolean isInUse;

  private Object referent;

  /** The JDK's initializer starts the thread that serves the collector. */
  static void clinit$() {}

  void set$referent(Object value) {
    Assumptions.referencesKept();
    if (!isInUse) isInUse = true;
    referent = value;
  }

  @Replace
  boolean refersTo0(Object object) {
    return referent == object;
  }

  @Replace
  void clear0() {
    referent = null;
  }
}
