package jbraid.overlay.java.lang.invoke;

import jbraid.runtime.Replace;

/** Each access is linked to {@link Handle}, which is the only subclass that has instances. */
public abstract class VarHandle_ {
  static void closed$() {}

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
