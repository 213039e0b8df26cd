package jbraid.overlay.java.net;

import java.nio.charset.Charset;
import jbraid.runtime.Encodings;
import jbraid.runtime.Replace;

/** The prover knows which characters a result can have. */
final class URLEncoder_ {
  @Replace
  static String encode(String text, Charset charset) {
    String summary = Encodings.forUrl(text, charset);
    return summary != null ? summary : encode$original(text, charset);
  }

  static native String encode$original(String text, Charset charset);
}
