package jbraid.overlay.java.util;

import java.util.concurrent.atomic.AtomicLong;
import jbraid.runtime.Chance;
import jbraid.runtime.Members;
import jbraid.runtime.Randoms;
import jbraid.runtime.Replace;

/**
 * Without a seed, each draw is any value of its range. With one, and in a subclass of the program's,
 * the JDK's generator runs.
 */
public class Random_ {
  protected boolean isUnseeded;

  private AtomicLong seed;

  /** The JDK's constructor. */
  public Random_(long seed) {}

  @Replace
  public Random_() {
    seed = new AtomicLong();
    if (Members.isJdk(getClass())) {
      isUnseeded = true;
    } else {
      setSeed(Chance.anyLong());
    }
  }

  public static boolean isUnseeded$(Object generator) {
    return generator instanceof Random_ random && random.isUnseeded;
  }

  @Replace
  public void setSeed(long value) {
    if (isUnseeded) isUnseeded = false;
    setSeed$original(value);
  }

  @Replace
  protected int next(int bits) {
    return isUnseeded ? Randoms.bits(bits) : next$original(bits);
  }

  @Replace
  int nextInt(int bound) {
    return isUnseeded && bound > 0 ? Randoms.below(bound) : nextInt$original(bound);
  }

  @Replace
  double nextDouble() {
    return isUnseeded ? Randoms.fraction() : nextDouble$original();
  }

  @Replace
  double nextGaussian() {
    return isUnseeded ? Randoms.gaussian() : nextGaussian$original();
  }

  private native void setSeed$original(long value);

  private native int next$original(int bits);

  private native int nextInt$original(int bound);

  private native double nextDouble$original();

  private native double nextGaussian$original();
}
