package jbraid.overlay.java.security;

import jbraid.overlay.java.util.Random_;
import jbraid.runtime.Chance;
import jbraid.runtime.Replace;

/** The default generator gives any values. Providers and algorithms are gaps. */
final class SecureRandom_ extends Random_ {
  static void closed$() {}

  @Replace
  SecureRandom_() {}

  /** A seed only adds to what the default generator has. */
  @Replace
  @Override
  public void setSeed(long value) {}

  @Replace
  @Override
  protected int next(int bits) {
    return Chance.anyInt() >>> 32 - bits;
  }

  @Replace
  void nextBytes(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) Chance.anyInt();
  }
}
