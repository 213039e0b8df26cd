package jbraid.overlay.java.lang;

import jbraid.runtime.Cases;
import jbraid.runtime.Chars;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;
import jbraid.runtime.Replace;

/** The JDK compares whole code points only if neither string is compact, and units otherwise. */
final class String$CaseInsensitiveComparator_ {
  @Replace
  int compare(String left, String right) {
    char[] first = String_.charsOf(left);
    char[] second = String_.charsOf(right);
    int shared = Ranges.min(first.length, second.length);
    int at = Cases.mismatch(first, second, shared);
    if (at == shared) return first.length - second.length;
    if (Cases.areAsciiAt(first, second, at)) return Cases.foldAt(first, at) - Cases.foldAt(second, at);
    return compareBeyondAscii(first, second, at, shared);
  }

  private int compareBeyondAscii$contract(char[] first, char[] second, int at, int shared) {
    if (Chars.areConcrete(first, second)) return compareBeyondAscii(first, second, at, shared);
    return Cases.anyOrder(first, second, 1);
  }

  private int compareBeyondAscii(char[] first, char[] second, int at, int shared) {
    if (!Chars.areConcrete(first, second)) Native.postpone();
    for (int i = at; i < shared; i++) {
      if (first[i] == second[i]) continue;
      int order = fold(first[i]) - fold(second[i]);
      if (order == 0) continue;
      if (!Character.isSurrogate(first[i]) && !Character.isSurrogate(second[i])) return order;
      if (Chars.isLatin1(first) || Chars.isLatin1(second)) return order;
      return compare$original(String_.wrap(first), String_.wrap(second));
    }
    return first.length - second.length;
  }

  native int compare$original(String left, String right);

  private static char fold(char unit) {
    return Character.toLowerCase(Character.toUpperCase(unit));
  }
}
