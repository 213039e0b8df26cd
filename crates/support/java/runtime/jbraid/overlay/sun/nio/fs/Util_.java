package jbraid.overlay.sun.nio.fs;

import java.nio.charset.Charset;

/** The names of files are in the default charset, by a standing assumption. */
final class Util_ {
  static void clinit$() {}

  static Charset get$jnuEncoding() {
    return Charset.defaultCharset();
  }
}
