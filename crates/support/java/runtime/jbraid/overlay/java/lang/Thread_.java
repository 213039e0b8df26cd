package jbraid.overlay.java.lang;

import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/**
 * The main thread is the only one. It has an identity and a name; the rest of its state is a gap,
 * which constructing another thread also meets.
 */
final class Thread_ {
  private static Thread_ mainThread;

  private String name;

  static void clinit$() {
    clinit$original();
    mainThread = (Thread_) Native.allocate(Thread.class);
    mainThread.name = "main";
  }

  static native void clinit$original();

  @Replace
  static Thread_ currentThread() {
    return mainThread;
  }

  @Replace
  void start() {
    throw Native.unsupported("starting a thread");
  }

  private static Error unknownState() {
    return Native.unsupported("threads");
  }

  ThreadGroup get$group() {
    throw unknownState();
  }

  Thread$FieldHolder_ get$holder() {
    throw unknownState();
  }

  ClassLoader get$contextClassLoader() {
    throw unknownState();
  }

  int get$priority() {
    throw unknownState();
  }

  int get$threadStatus() {
    throw unknownState();
  }

  long get$tid() {
    throw unknownState();
  }

  long get$eetop() {
    throw unknownState();
  }

  Object get$blockerLock() {
    throw unknownState();
  }

  Object get$interruptLock() {
    throw unknownState();
  }
}
