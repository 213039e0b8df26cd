package jbraid.overlay.java.lang;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import jbraid.runtime.Arguments;
import jbraid.runtime.Canonical;
import jbraid.runtime.Cases;
import jbraid.runtime.Chars;
import jbraid.runtime.Encodings;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Numeral;
import jbraid.runtime.Ranges;
import jbraid.runtime.Replace;
import jbraid.runtime.Replacements;
import jbraid.runtime.SimpleFormat;
import jbraid.runtime.Spaces;
import jbraid.runtime.Splits;
import jbraid.runtime.StrictCoding;
import jbraid.runtime.TextUnits;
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

  /** The symbolic number that this was printed from, or null. */
  public Numeral numeral;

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

  /** The JDK's decoders start with this, so a reader of ASCII needs no loop. */
  @Replace
  static int decodeASCII(byte[] from, int fromIndex, char[] to, int toIndex, int most) {
    return StrictCoding.decodeAscii(from, fromIndex, to, toIndex, most);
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
  String_(int[] codePoints, int offset, int count) {
    // An array of units gets the same exception.
    if (Ranges.isBadSpan(offset, count, codePoints.length)) new String(new char[codePoints.length], offset, count);
    chars = Chars.ofCodePoints(codePoints, offset, offset + count);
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
    chars = Encodings.inflate(bytes);
  }

  @Replace
  String_(byte[] bytes) {
    chars = Encodings.decode(bytes, Charset.defaultCharset());
  }

  @Replace
  String_(byte[] bytes, Charset charset) {
    chars = Encodings.decode(bytes, charset);
  }

  @Replace
  byte[] getBytes() {
    return getBytes(Charset.defaultCharset());
  }

  @Replace
  byte[] getBytes(String charsetName) {
    return getBytes(lookupCharset(charsetName));
  }

  static native Charset lookupCharset(String name);

  @Replace
  byte[] getBytes(Charset charset) {
    byte[] bytes = Encodings.encode(chars, charset);
    return bytes != null ? bytes : getBytes$original(charset);
  }

  native byte[] getBytes$original(Charset charset);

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
  int codePointCount(int from, int to) {
    if (Ranges.isBadRange(from, to, chars.length)) return codePointCount$original(from, to);
    return Chars.codePointCount(chars, from, to);
  }

  native int codePointCount$original(int from, int to);

  @Replace
  IntStream chars() {
    if (Native.isConcrete(chars.length)) return chars$original();
    return TextUnits.stream(chars);
  }

  native IntStream chars$original();

  /** Only the stream of a compact string knows its size, which lets {@code count} skip the pipeline. */
  @Replace
  IntStream codePoints() {
    return Chars.isLatin1(chars) ? chars() : codePoints$original();
  }

  native IntStream codePoints$original();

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

  static String format$contract(String format, Object[] arguments) {
    String summary = SimpleFormat.summarize(format, arguments);
    return summary != null ? summary : format(format, arguments);
  }

  static native String format(Locale locale, String format, Object[] arguments);

  static String format$contract(Locale locale, String format, Object[] arguments) {
    String summary = SimpleFormat.summarize(format, arguments);
    return summary != null ? summary : format(locale, format, arguments);
  }

  @Replace
  String formatted(Object[] arguments) {
    return format(self(), arguments);
  }

  @Replace
  @Override
  public boolean equals(Object other) {
    if (!(other instanceof String_ string)) return false;
    if (numeral != null && Native.isConcrete(string.chars)) return numeral.printsAs(wrap(string.chars));
    if (string.numeral != null && Native.isConcrete(chars)) return string.numeral.printsAs(wrap(chars));
    return Chars.equal(chars, string.chars);
  }

  @Replace
  boolean nonSyncContentEquals(AbstractStringBuilder_ builder) {
    return Chars.equal(chars, builder.chars);
  }

  @Replace
  @Override
  public int hashCode() {
    if (hashKnown) return hash;
    int sum = Chars.hash(chars);
    // A write would make a loop that hashes a string look as if it changed the heap.
    if (!Native.isConcrete(sum)) return sum;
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
    if (lacksRegions(offset, other, otherOffset, count)) return false;
    if (count <= 0) return true;
    return Chars.occursAt(chars, offset, Chars.slice(other.chars, otherOffset, count));
  }

  native boolean regionMatches$original(int offset, String_ other, int otherOffset, int count);

  private boolean lacksRegions(int offset, String_ other, int otherOffset, int count) {
    return Native.less(offset | otherOffset, 0)
        | Native.less(chars.length, (long) offset + count)
        | Native.less(other.chars.length, (long) otherOffset + count);
  }

  @Replace
  int indexOf(int codePoint) {
    return indexOf(codePoint, 0);
  }

  @Replace
  int indexOf(int codePoint, int from) {
    char[] units = unitsOf(codePoint);
    return units == null ? -1 : Chars.indexOf(chars, units, from);
  }

  @Replace
  int lastIndexOf(int codePoint, int from) {
    char[] units = unitsOf(codePoint);
    return units == null ? -1 : Chars.lastIndexOf(chars, units, from);
  }

  private static char[] unitsOf(int codePoint) {
    if (codePoint >>> 16 == 0) return new char[] {(char) codePoint};
    return Character.isValidCodePoint(codePoint) ? Character.toChars(codePoint) : null;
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
  boolean regionMatches(boolean anyCase, int offset, String_ other, int otherOffset, int count) {
    if (!anyCase) return regionMatches(offset, other, otherOffset, count);
    if (other == null) return regionMatches$original(true, offset, null, otherOffset, count);
    if (lacksRegions(offset, other, otherOffset, count)) return false;
    if (count <= 0) return true;
    char[] left = Chars.slice(chars, offset, count);
    char[] right = Chars.slice(other.chars, otherOffset, count);
    int at = Cases.mismatch(left, right, count);
    if (Native.equal(at, count) | Cases.areAsciiAt(left, right, at)) return Native.equal(at, count);
    return matchesBeyondAscii(offset, other, otherOffset, left, right);
  }

  private boolean matchesBeyondAscii(int offset, String_ other, int otherOffset, char[] left, char[] right) {
    if (!Chars.areConcrete(left, right)) Native.postpone();
    return regionMatches$original(true, offset, other, otherOffset, left.length);
  }

  private boolean matchesBeyondAscii$contract(int offset, String_ other, int otherOffset, char[] left, char[] right) {
    if (Chars.areConcrete(left, right)) return matchesBeyondAscii(offset, other, otherOffset, left, right);
    return Native.equal(Cases.anyOrder(left, right, 0), 0);
  }

  native boolean regionMatches$original(
      boolean anyCase, int offset, String_ other, int otherOffset, int count);

  @Replace
  String toLowerCase(Locale locale) {
    String mapped = Cases.map(self(), locale, false);
    return mapped != null ? mapped : toLowerCase$original(locale);
  }

  native String toLowerCase$original(Locale locale);

  @Replace
  String toUpperCase(Locale locale) {
    String mapped = Cases.map(self(), locale, true);
    return mapped != null ? mapped : toUpperCase$original(locale);
  }

  native String toUpperCase$original(Locale locale);

  @Replace
  String trim() {
    int end = Spaces.end(chars, false);
    return substring(Ranges.min(Spaces.start(chars, false), end), end);
  }

  @Replace
  String strip() {
    int end = Spaces.end(chars, true);
    return end == 0 ? "" : substring(Ranges.min(Spaces.start(chars, true), end), end);
  }

  // JDKs differ in whether stripping one end of an empty string gives the literal.

  @Replace
  String stripLeading() {
    return isEmpty() ? stripLeading$original() : substring(Spaces.start(chars, true), chars.length);
  }

  native String stripLeading$original();

  @Replace
  String stripTrailing() {
    return isEmpty() ? stripTrailing$original() : substring(0, Spaces.end(chars, true));
  }

  native String stripTrailing$original();

  @Replace
  int indexOfNonWhitespace() {
    return Spaces.start(chars, true);
  }

  @Replace
  String replace(char old, char replacement) {
    return Replacements.ofUnit(self(), old, replacement);
  }

  @Replace
  String replace(CharSequence oldSequence, CharSequence replacementSequence) {
    String old = oldSequence.toString();
    String replacement = replacementSequence.toString();
    if (old.isEmpty()) return replace$original(old, replacement);
    return Replacements.ofPart(self(), charsOf(old), charsOf(replacement));
  }

  native String replace$original(CharSequence old, CharSequence replacement);

  @Replace
  String[] split(String regex) {
    return split(regex, 0);
  }

  String[] split$contract(String regex, int limit) {
    String[] parts = Splits.split(self(), regex, limit);
    return parts != null ? parts : split(regex, limit);
  }

  native String[] split(String regex, int limit);

  String replaceAll$contract(String regex, String replacement) {
    String summary = Splits.replace(self(), regex, replacement);
    return summary != null ? summary : replaceAll(regex, replacement);
  }

  native String replaceAll(String regex, String replacement);

  String replaceFirst$contract(String regex, String replacement) {
    String summary = Splits.replace(self(), regex, replacement);
    return summary != null ? summary : replaceFirst(regex, replacement);
  }

  native String replaceFirst(String regex, String replacement);

  @Replace
  String intern() {
    if (!Native.isConcrete(chars)) {
      Arguments.noteString();
      return wrap(chars);
    }
    String literal = Native.literal(chars);
    if (charsOf(literal) != chars) Canonical.noteInterned(chars);
    return literal;
  }
}
