package jbraid.overlay.jdk.internal.util.random;

import java.util.random.RandomGenerator;
import jbraid.overlay.java.util.Random_;
import jbraid.runtime.Randoms;
import jbraid.runtime.Replace;

/** An unseeded generator skips the loops that reject draws. The bounds have been checked. */
final class RandomSupport_ {
  @Replace
  static int boundedNextInt(RandomGenerator generator, int bound) {
    if (Random_.isUnseeded$(generator)) return Randoms.below(bound);
    return boundedNextInt$original(generator, bound);
  }

  static native int boundedNextInt$original(RandomGenerator generator, int bound);

  @Replace
  static int boundedNextInt(RandomGenerator generator, int origin, int bound) {
    if (Random_.isUnseeded$(generator) && origin < bound) return Randoms.between(origin, bound);
    return boundedNextInt$original(generator, origin, bound);
  }

  static native int boundedNextInt$original(RandomGenerator generator, int origin, int bound);

  @Replace
  static long boundedNextLong(RandomGenerator generator, long bound) {
    if (Random_.isUnseeded$(generator)) return Randoms.below(bound);
    return boundedNextLong$original(generator, bound);
  }

  static native long boundedNextLong$original(RandomGenerator generator, long bound);

  @Replace
  static long boundedNextLong(RandomGenerator generator, long origin, long bound) {
    if (Random_.isUnseeded$(generator) && origin < bound) return Randoms.between(origin, bound);
    return boundedNextLong$original(generator, origin, bound);
  }

  static native long boundedNextLong$original(RandomGenerator generator, long origin, long bound);
}
