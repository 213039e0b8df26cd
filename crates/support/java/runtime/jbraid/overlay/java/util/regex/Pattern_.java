package jbraid.overlay.java.util.regex;

import java.util.regex.Pattern;
import jbraid.runtime.Replace;
import jbraid.runtime.Splits;

/** Shows what the JDK has compiled, and lets the prover skip splitting. */
public final class Pattern_ {
  public Pattern$Node_ matchRoot;
  public boolean hasGroupRef;

  /** Zero for a pattern without groups. */
  public int localCount;

  /** As they were passed. {@code flags()} adds those that the pattern's text sets. */
  public int flags;

  private int flags0;

  /** Whether the pattern's text asks for canonical equivalence in some part. */
  public boolean hasCanonicalPart;

  @Replace
  private void addFlag() {
    addFlag$original();
    hasCanonicalPart |= (flags0 & Pattern.CANON_EQ) != 0;
  }

  native void addFlag$original();

  String[] split$contract(CharSequence text, int limit) {
    Pattern pattern = (Pattern) (Object) this;
    if (text instanceof String string && Splits.summarizes(string, pattern)) {
      return Splits.anyParts(string, pattern, limit);
    }
    return split(text, limit);
  }

  native String[] split(CharSequence text, int limit);
}
