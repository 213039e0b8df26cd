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

  /** These two classes only ask so as to choose how they would use other threads. */
  @Replace
  static int getCommonPoolParallelism() {
    Class<?> caller = Members.caller();
    if (caller == CompletableFuture.class || caller.getName().startsWith("java.math.BigInteger$")) return 2;
    throw Native.unsupported("starting a thread");
  }

  @Replace
  void execute(Runnable task) {
    throw Native.unsupported("starting a thread");
  }
}
