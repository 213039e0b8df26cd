package jbraid.overlay.java.util.concurrent;

import java.util.concurrent.CompletableFuture;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The common pool exists, so that futures can be completed by hand, but it runs nothing. */
final class ForkJoinPool_ {
  private static ForkJoinPool_ common;

  static void closed$() {}

  static void clinit$() {
    common = (ForkJoinPool_) Native.allocate(ForkJoinPool_.class);
  }

  static ForkJoinPool_ get$common() {
    throw Native.unsupported("starting a thread");
  }

  @Replace
  static ForkJoinPool_ commonPool() {
    return common;
  }

  @Replace
  static ForkJoinPool_ asyncCommonPool() {
    return common;
  }

  /** A future only asks so as to choose between two executors, and either would start a thread. */
  @Replace
  static int getCommonPoolParallelism() {
    if (Members.caller() == CompletableFuture.class) return 2;
    throw Native.unsupported("starting a thread");
  }

  @Replace
  void execute(Runnable task) {
    throw Native.unsupported("starting a thread");
  }
}
