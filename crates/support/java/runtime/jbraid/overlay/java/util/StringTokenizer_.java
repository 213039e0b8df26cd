package jbraid.overlay.java.util;

import jbraid.overlay.java.lang.String_;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.Search;

/** Finds the ends of tokens in symbolic text without a loop. */
final class StringTokenizer_ {
  private String str;
  private String delimiters;
  private int maxPosition;
  private boolean retDelims;
  private boolean hasSurrogates;

  /** Asking takes as long as the text is, which is too long for each token. */
  private boolean isConcrete;

  @Replace
  int skipDelimiters(int from) {
    if (retDelims || !searches(from)) return skipDelimiters$original(from);
    return firstFrom(from, false);
  }

  native int skipDelimiters$original(int from);

  @Replace
  int scanToken(int from) {
    if (!searches(from)) return scanToken$original(from);
    int end = firstFrom(from, true);
    return Native.select(retDelims & Native.equal(end, from), end + 1, end);
  }

  native int scanToken$original(int from);

  private boolean searches(int from) {
    if (isConcrete) return false;
    if (Native.isConcrete(String_.charsOf(str))) {
      isConcrete = true;
      return false;
    }
    return delimiters != null
        && !hasSurrogates
        && Native.isConcrete(delimiters.length())
        && from >= 0
        && from < maxPosition;
  }

  private int firstFrom(int from, boolean delimits) {
    char[] text = String_.charsOf(str);
    char[] set = String_.charsOf(delimiters);
    return Search.first(
        from,
        maxPosition,
        i -> {
          boolean isInSet = false;
          for (char unit : set) isInSet |= Native.equal(Native.peek(text, i), unit);
          return isInSet ^ !delimits;
        });
  }
}
