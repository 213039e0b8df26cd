package jbraid.overlay.java.security;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.Objects;
import jbraid.runtime.Digest;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The algorithms are those of the JDK's first provider. Providers themselves are gaps. */
final class MessageDigest_ {
  private Provider provider;

  /** The JDK's initializer only sets up its debugging. */
  static void clinit$() {}

  Provider get$provider() {
    if ((Object) this instanceof Digest) throw Native.unsupported("the provider of a digest");
    return provider;
  }

  @Replace
  static MessageDigest getInstance(String algorithm) throws ReflectiveOperationException, NoSuchAlgorithmException {
    return Digest.of(Objects.requireNonNull(algorithm, "null algorithm name"));
  }
}
