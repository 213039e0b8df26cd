package jbraid.overlay.java.lang;

import java.util.Comparator;
import jbraid.runtime.Chars;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;
import jbraid.runtime.Replace;
import jbraid.runtime.SimpleFormat;
import jbraid.runtime.Utf16;

/**
 * A string is an array of UTF-16 units, so that its length, indexing and copying need no loop and
 * no test of its content. The rest of the JDK sees it as on a JVM without compact strings.
 */
public final class String_ {
  private static final byte UTF16_CODER = 1;

  static Comparator<String> CASE_INSENSITIVE_ORDER;

  /** Never written after construction, so strings may share it. */
  private char[] chars;

  private int hash;
  private boolean hashKnown;

  /** Leaves {@code COMPACT_STRINGS} false. */
  @SuppressWarnings("unchecked")
  static void clinit$() {
    CASE_INSENSITIVE_ORDER = (Comparator<String>) (Object) new String$CaseInsensitiveComparator_();
  }

  /** A new string that takes the array over: the caller must not write to it again. */
  public static String wrap(char[] units) {
    String_ string = (String_) Native.allocate(String.class);
    string.chars = units;
    return string.self();
  }

  /** The string's own array, which the caller must not write to. */
  public static char[] charsOf(String string) {
    return ((String_) (Object) string).chars;
  }

  /** The JDK gives every empty substring as the literal. */
  static String part(char[] text, int from, int to) {
    return from == to ? "" : wrap(Chars.slice(text, from, to - from));
  }

  private String self() {
    return (String) (Object) this;
  }

  byte[] get$value() {
    return Utf16.encode(chars);
  }

  void set$value(byte[] bytes) {
    chars = Utf16.decode(bytes);
  }

  byte get$coder() {
    return UTF16_CODER;
  }

  void set$coder(byte coder) {
    if (coder != UTF16_CODER) throw Native.unsupported("a JDK that builds only compact strings");
  }

  @Replace
  String_() {
    chars = new char[0];
  }

  @Replace
  String_(String_ original) {
    chars = original.chars;
  }

  @Replace
  String_(char[] units, int offset, int count, Void alreadyChecked) {
    chars = Chars.slice(units, offset, count);
  }

  @Replace
  String_(AbstractStringBuilder_ builder, Void unused) {
    chars = Chars.copy(builder.chars);
  }

  @Replace
  String_(byte[] bytes, byte coder) {
    if (coder == UTF16_CODER) {
      chars = Utf16.decode(bytes);
      return;
    }
    chars = new char[bytes.length];
    for (int i = 0; i < bytes.length; i++) chars[i] = (char) (bytes[i] & 0xFF);
  }

  @Replace
  static String valueOf(char unit) {
    return wrap(new char[] {unit});
  }

  @Replace
  int length() {
    return chars.length;
  }

  @Replace
  boolean isEmpty() {
    return Native.equal(chars.length, 0);
  }

  @Replace
  char charAt(int index) {
    if (Ranges.isBadIndex(index, chars.length)) rejectIndex(index);
    return chars[index];
  }

  /** JDK 17 words the message by how the string is stored, which depends on all of its content. */
  private void rejectIndex(int index) {
    if (Native.jdkVersion() == 17) {
      if (!Native.isConcrete(chars)) throw new StringIndexOutOfBoundsException(Messages.unknown());
      if (Chars.isLatin1(chars)) throw new StringIndexOutOfBoundsException(index);
    }
    checkIndex(index, chars.length);
  }

  static native void checkIndex(int index, int length);

  @Replace
  int codePointAt(int index) {
    if (Ranges.isBadIndex(index, chars.length)) checkIndex(index, chars.length);
    return Character.codePointAt(chars, index);
  }

  @Replace
  int codePointBefore(int index) {
    if (Ranges.isBadIndex(index - 1, chars.length)) return codePointBefore$original(index);
    return Character.codePointBefore(chars, index);
  }

  native int codePointBefore$original(int index);

  @Replace
  char[] toCharArray() {
    return Chars.copy(chars);
  }

  @Replace
  void getChars(int from, int to, char[] target, int offset) {
    if (Ranges.isBadRange(from, to, chars.length)
        || Ranges.isBadSpan(offset, to - from, target.length)) {
      getChars$original(from, to, target, offset);
      throw Ranges.notRejected();
    }
    Native.copy(chars, from, target, offset, to - from);
  }

  native void getChars$original(int from, int to, char[] target, int offset);

  @Replace
  String substring(int from, int to) {
    if (Ranges.isBadRange(from, to, chars.length)) return substring$original(from, to);
    if (Native.equal(from, 0) & Native.equal(to, chars.length)) return self();
    return part(chars, from, to);
  }

  native String substring$original(int from, int to);

  @Replace
  String concat(String_ suffix) {
    if (suffix.chars.length == 0) return self();
    char[] joined = new char[Ranges.addLengths(chars.length, suffix.chars.length)];
    Native.copy(chars, 0, joined, 0, chars.length);
    Native.copy(suffix.chars, 0, joined, chars.length, suffix.chars.length);
    return wrap(joined);
  }

  @Replace
  String repeat(int times) {
    if (times < 0) return repeat$original(times);
    if (times == 1) return self();
    if (Native.equal(times, 0) | isEmpty()) return "";
    return wrap(Chars.repeat(chars, times));
  }

  native String repeat$original(int times);

  @Replace
  static String join(String prefix, String suffix, String separator, String[] parts, int count) {
    StringBuilder joined = new StringBuilder(prefix);
    for (int i = 0; i < count; i++) {
      if (i > 0) joined.append(separator);
      joined.append(charsOf(parts[i]));
    }
    return new String(joined.append(suffix));
  }

  @Replace
  static String format(String format, Object[] arguments) {
    String simple = SimpleFormat.format(format, arguments);
    return simple != null ? simple : format$original(format, arguments);
  }

  static native String format$original(String format, Object[] arguments);

  @Replace
  String formatted(Object[] arguments) {
    return format(self(), arguments);
  }

  @Replace
  @Override
  public boolean equals(Object other) {
    return other instanceof String_ string && Chars.equal(chars, string.chars);
  }

  @Replace
  boolean nonSyncContentEquals(AbstractStringBuilder_ builder) {
    return Chars.equal(chars, builder.chars);
  }

  @Replace
  @Override
  public int hashCode() {
    if (hashKnown) return hash;
    int sum = 0;
    for (char unit : chars) sum = 31 * sum + unit;
    hash = sum;
    hashKnown = true;
    return sum;
  }

  @Replace
  int compareTo(String_ other) {
    return Chars.compare(chars, other.chars);
  }

  @Replace
  boolean startsWith(String_ prefix, int offset) {
    if (prefix == null && offset < 0) return false;
    if (Ranges.isBadSpan(offset, prefix.chars.length, chars.length)) return false;
    return Chars.occursAt(chars, offset, prefix.chars);
  }

  @Replace
  boolean regionMatches(int offset, String_ other, int otherOffset, int count) {
    if (other == null) return regionMatches$original(offset, null, otherOffset, count);
    if (Native.less(offset | otherOffset, 0)
        | Native.less(chars.length, (long) offset + count)
        | Native.less(other.chars.length, (long) otherOffset + count)) {
      return false;
    }
    if (count <= 0) return true;
    return Chars.occursAt(chars, offset, Chars.slice(other.chars, otherOffset, count));
  }

  native boolean regionMatches$original(int offset, String_ other, int otherOffset, int count);

  @Replace
  int indexOf(int codePoint) {
    return indexOf(codePoint, 0);
  }

  @Replace
  int indexOf(int codePoint, int from) {
    if (!Character.isValidCodePoint(codePoint)) return -1;
    return Chars.indexOf(chars, Character.toChars(codePoint), from);
  }

  @Replace
  int lastIndexOf(int codePoint, int from) {
    if (!Character.isValidCodePoint(codePoint)) return -1;
    return Chars.lastIndexOf(chars, Character.toChars(codePoint), from);
  }

  @Replace
  int indexOf(String_ part) {
    return Chars.indexOf(chars, part.chars, 0);
  }

  @Replace
  int indexOf(String_ part, int from) {
    return Chars.indexOf(chars, part.chars, from);
  }

  @Replace
  int lastIndexOf(String_ part, int from) {
    return Chars.lastIndexOf(chars, part.chars, from);
  }

  @Replace
  String trim() {
    int from = 0;
    int to = chars.length;
    while (from < to && chars[from] <= ' ') from++;
    while (from < to && chars[to - 1] <= ' ') to--;
    return substring(from, to);
  }

  @Replace
  String replace(char old, char replacement) {
    if (old == replacement) return self();
    char[] result = new char[chars.length];
    boolean changed = false;
    for (int i = 0; i < result.length; i++) {
      boolean matches = Native.equal(chars[i], old);
      result[i] = (char) Native.select(matches, replacement, chars[i]);
      changed |= matches;
    }
    return changed ? wrap(result) : self();
  }

  @Replace
  String replace(CharSequence oldSequence, CharSequence replacementSequence) {
    String oldString = oldSequence.toString();
    String replacementString = replacementSequence.toString();
    char[] old = charsOf(oldString);
    char[] replacement = charsOf(replacementString);
    if (old.length == 0) return replace$original(oldString, replacementString);
    if (old.length == 1 && replacement.length == 1) return replace(old[0], replacement[0]);

    StringBuilder result = new StringBuilder();
    int done = 0;
    for (int at; (at = Chars.indexOf(chars, old, done)) >= 0; done = at + old.length) {
      result.append(chars, done, at - done).append(replacement);
    }
    if (done == 0) return self();
    result.append(chars, done, chars.length - done);
    return result.length() == 0 ? "" : result.toString();
  }

  native String replace$original(CharSequence old, CharSequence replacement);

  @Replace
  String intern() {
    throw Native.unsupported("String.intern");
  }
}
