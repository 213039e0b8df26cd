package jbraid.overlay.java.lang;

import jbraid.runtime.Chance;
import jbraid.runtime.ClassPathLoader;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;

/** Only the main thread runs. Others can be made and looked at, but starting one is a gap. */
public final class Thread_ {
  private static Thread_ mainThread;
  private static int unnamedThreads;

  private String name;
  private Runnable body;
  private boolean interrupted;
  private boolean isDaemon;

  private ClassLoader_ contextLoader;

  /** Zero until it is asked for. */
  private long knownId;

  static void closed$() {}

  static void clinit$() {
    mainThread = new Thread_(new String("main"));
  }

  @Replace
  Thread_() {
    this((Runnable) null);
  }

  @Replace
  Thread_(Runnable body) {
    this(body, "Thread-" + unnamedThreads++);
  }

  @Replace
  Thread_(String name) {
    this(null, name);
  }

  @Replace
  Thread_(Runnable body, String name) {
    this.body = body;
    rename(name);
    contextLoader = mainThread == null ? ClassPathLoader.application() : mainThread.contextLoader;
    ThreadLocal_.bequeath();
  }

  /** For a harness, whose asking makes no proof depend on earlier calls. */
  public static boolean isMainInterrupted() {
    return mainThread.interrupted;
  }

  private void rename(String name) {
    if (name == null) throw Raised.nullPointer();
    this.name = name;
  }

  @Replace
  static Thread_ currentThread() {
    return mainThread;
  }

  @Replace
  static Thread_ currentCarrierThread() {
    return mainThread;
  }

  @Replace
  void start() {
    throw Native.unsupported("starting a thread");
  }

  @Replace
  void run() {
    if (body != null) body.run();
  }

  @Replace
  String getName() {
    return name;
  }

  @Replace
  void setName(String name) {
    rename(name);
  }

  @Replace
  ClassLoader_ getContextClassLoader() {
    return contextLoader;
  }

  @Replace
  void setContextClassLoader(ClassLoader_ loader) {
    contextLoader = loader;
  }

  @Replace
  long getId() {
    return anyId();
  }

  @Replace
  long threadId() {
    return anyId();
  }

  private long anyId() {
    if (knownId == 0) knownId = Chance.within(0, Long.MAX_VALUE) + 1;
    return knownId;
  }

  @Replace
  boolean isAlive() {
    return this == mainThread;
  }

  @Replace
  boolean isVirtual() {
    return false;
  }

  @Replace
  boolean isDaemon() {
    return isDaemon;
  }

  @Replace
  void setDaemon(boolean isDaemon) {
    if (this == mainThread) throw new IllegalThreadStateException();
    this.isDaemon = isDaemon;
  }

  @Replace
  void interrupt() {
    interrupted = true;
  }

  @Replace
  boolean isInterrupted() {
    return interrupted;
  }

  @Replace
  static boolean interrupted() {
    boolean was = mainThread.interrupted;
    if (was) mainThread.interrupted = false;
    return was;
  }

  @Replace
  static void sleep(long milliseconds) throws InterruptedException {
    sleep(milliseconds, 0);
  }

  @Replace
  static void sleep(long milliseconds, int nanoseconds) throws InterruptedException {
    if (milliseconds < 0 | nanoseconds < 0 | nanoseconds > 999_999) {
      throw Raised.reworded(new IllegalArgumentException());
    }
    if (interrupted()) throw Raised.reworded(new InterruptedException());
  }

  @Replace
  static void yield() {}

  @Replace
  static void onSpinWait() {}
}
