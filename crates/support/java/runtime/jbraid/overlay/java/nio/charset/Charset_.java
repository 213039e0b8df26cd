package jbraid.overlay.java.nio.charset;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Replace;

/** The default charset is fixed by a standing assumption. */
final class Charset_ {
  @Replace
  static Charset defaultCharset() {
    Assumptions.defaultCharset();
    return StandardCharsets.UTF_8;
  }
}
