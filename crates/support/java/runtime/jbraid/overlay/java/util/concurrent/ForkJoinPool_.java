package jbraid.overlay.java.util.concurrent;

import jbraid.runtime.Native;

/** Parallel streams and asynchronous tasks end here. */
final class ForkJoinPool_ {
  static void clinit$() {
    throw Native.unsupported("starting a thread");
  }
}
