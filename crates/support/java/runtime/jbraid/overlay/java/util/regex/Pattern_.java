package jbraid.overlay.java.util.regex;

import java.util.regex.Pattern;
import jbraid.runtime.Replace;
import jbraid.runtime.Splits;

/** Shows what the JDK has compiled, and lets the prover skip splitting. */
public final class Pattern_ {
  public Pattern$Node_ matchRoot;

  @Replace
  String[] split(CharSequence text, int limit) {
    Pattern pattern = (Pattern) (Object) this;
    if (text instanceof String string && Splits.summarizes(string, pattern)) {
      return Splits.anyParts(string, limit);
    }
    return split$original(text, limit);
  }

  native String[] split$original(CharSequence text, int limit);
}
