package jbraid.overlay.java.util.concurrent;

import jbraid.overlay.java.util.Random_;
import jbraid.runtime.Chance;
import jbraid.runtime.Replace;

/** It never has a seed. */
final class ThreadLocalRandom_ extends Random_ {
  @Replace
  int nextInt() {
    return Chance.anyInt();
  }

  @Replace
  long nextLong() {
    return Chance.anyLong();
  }
}
