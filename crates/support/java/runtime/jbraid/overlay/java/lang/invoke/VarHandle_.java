package jbraid.overlay.java.lang.invoke;

import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Each access is linked to {@link Handle}, which is the only subclass that has instances. */
public abstract class VarHandle_ {
  static void closed$() {}

  /** The JDK's own calls have the exact types. */
  @Replace
  VarHandle_ withInvokeExactBehavior() {
    if (!Members.isJdk(Members.caller())) throw Native.unsupported("a variable handle for exact types");
    return this;
  }

  @Replace
  static void fullFence() {}

  @Replace
  static void acquireFence() {}

  @Replace
  static void releaseFence() {}

  @Replace
  static void loadLoadFence() {}

  @Replace
  static void storeStoreFence() {}
}
