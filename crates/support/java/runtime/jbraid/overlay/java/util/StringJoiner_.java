package jbraid.overlay.java.util;

import jbraid.overlay.java.lang.String_;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Joins each element as it comes, so that a loop which adds them needs no invariant of an array. */
final class StringJoiner_ {
  private String prefix;
  private String delimiter;
  private String suffix;

  /** The JDK's {@code length} reads these two. All elements count as one. */
  private int size;

  private int len;

  /** Null until there is an element. */
  private StringBuilder joined;

  @Replace
  StringJoiner_ add(CharSequence element) {
    String text = String.valueOf(element);
    if (text == null) throw Native.unsupported("joining a toString that returns null");
    if (joined == null) joined = new StringBuilder();
    else joined.append(String_.charsOf(delimiter));
    len = joined.append(text).length();
    size = 1;
    return this;
  }

  @Replace
  StringJoiner_ merge(StringJoiner_ other) {
    if (other == null) return merge$original(null);
    return other.joined == null ? this : add(other.joined);
  }

  native StringJoiner_ merge$original(StringJoiner_ other);

  @Replace
  @Override
  public String toString() {
    if (joined == null) return toString$original();
    return new String(new StringBuilder(prefix).append(joined).append(suffix));
  }

  native String toString$original();
}
