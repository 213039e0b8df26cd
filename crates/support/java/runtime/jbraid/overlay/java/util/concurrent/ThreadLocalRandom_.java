package jbraid.overlay.java.util.concurrent;

import jbraid.overlay.java.util.Random_;
import jbraid.runtime.Randoms;
import jbraid.runtime.Replace;

/** It never has a seed. */
final class ThreadLocalRandom_ extends Random_ {
  @Replace
  int nextInt() {
    return Randoms.anyInt();
  }

  @Replace
  long nextLong() {
    return Randoms.anyLong();
  }
}
