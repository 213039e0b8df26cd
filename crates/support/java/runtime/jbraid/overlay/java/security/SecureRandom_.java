package jbraid.overlay.java.security;

import jbraid.overlay.java.util.Random_;
import jbraid.runtime.Members;
import jbraid.runtime.Randoms;
import jbraid.runtime.Replace;

/** The default generator gives any values. Providers and algorithms are gaps. */
final class SecureRandom_ extends Random_ {
  static void closed$() {}

  @Replace
  SecureRandom_() {
    super(0);
    isUnseeded = Members.isJdk(getClass());
  }

  /** A seed only adds to what the default generator has. */
  @Replace
  @Override
  public void setSeed(long value) {}

  @Replace
  @Override
  protected int next(int bits) {
    if (isUnseeded) return Randoms.bits(bits);
    // A subclass may have its own source of bytes.
    byte[] bytes = new byte[(bits + 7) / 8];
    nextBytes(bytes);
    int drawn = 0;
    for (byte part : bytes) drawn = drawn << 8 | part & 0xFF;
    return drawn >>> 8 * bytes.length - bits;
  }

  @Replace
  void nextBytes(byte[] bytes) {
    Randoms.fill(bytes);
  }
}
