package jbraid.overlay.javax.crypto;

import java.security.Provider;
import java.util.Objects;
import javax.crypto.MacSpi;
import jbraid.runtime.Digest;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The JDK's own HMAC, over {@link Digest}. Providers and other algorithms are gaps. */
final class Mac_ {
  private Provider provider;

  private Mac_(MacSpi engine, Provider provider, String algorithm) {}

  /** The JDK's initializer only sets up its debugging. */
  static void clinit$() {}

  Provider get$provider() {
    if (provider == null) throw Native.unsupported("the provider of a MAC");
    return provider;
  }

  @Replace
  static Mac_ getInstance(String algorithm) throws ReflectiveOperationException {
    String engine =
        switch (Digest.normalize(Objects.requireNonNull(algorithm, "null algorithm name"))) {
          case "HMACMD5" -> "HmacMD5";
          case "HMACSHA1" -> "HmacSHA1";
          case "HMACSHA224" -> "HmacCore$HmacSHA224";
          case "HMACSHA256" -> "HmacCore$HmacSHA256";
          case "HMACSHA384" -> "HmacCore$HmacSHA384";
          case "HMACSHA512" -> "HmacCore$HmacSHA512";
          default -> throw Native.unsupported("this algorithm of a MAC");
        };
    return new Mac_((MacSpi) Digest.engine("com.sun.crypto.provider." + engine), null, algorithm);
  }
}
