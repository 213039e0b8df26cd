package jbraid.overlay.java.lang;

import java.util.Spliterator;
import java.util.stream.IntStream;
import jbraid.runtime.BuilderUnits;
import jbraid.runtime.Chars;
import jbraid.runtime.Decimals;
import jbraid.runtime.FloatingNumeral;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;
import jbraid.runtime.Replace;
import jbraid.runtime.Utf16;

/**
 * A builder is an array exactly as long as its text, resized in place, so that growing never
 * branches. Its capacity is only a number.
 *
 * <p>JDK code that reads the builder gets a copy of the text. The two methods that write without
 * setting the length, {@code setCharAt} and {@code reverse}, are replaced; any other writer that is
 * not replaced ends in a gap when it sets the length or the buffer.
 */
class AbstractStringBuilder_ {
  private static final int SPARE_CAPACITY = 16;
  /** From here on, how the JDK grows a buffer depends on whether the text is all Latin-1. */
  private static final int HUGE_CAPACITY = 1 << 29;
  /** From this JDK on, appending a float or a double reserves room for the longest one. */
  private static final int FIRST_JDK_TO_RESERVE = 24;
  /** From this JDK on, a buffer grows less at the moment that it gets its first unit beyond Latin-1. */
  private static final int FIRST_JDK_TO_WIDEN_AND_GROW = 25;

  private static final int LONGEST_FLOAT = 15;
  private static final int LONGEST_DOUBLE = 24;

  char[] chars;
  private int capacity;
  private int capacityBeforeGrowth;
  private boolean hollow;

  /** Whether the text may have lost units. It is tracked only where the capacity depends on them. */
  private boolean isEdited;

  /** Changes other than appending. They are counted only once something watches for them. */
  private int edits;

  private boolean isWatched;

  /** While a sequence is inserted, later JDKs read the old buffer or the shifted one, by its capacity. */
  private boolean isUnsettled;

  AbstractStringBuilder_() {}

  @Replace
  AbstractStringBuilder_(int capacity) {
    if (capacity < 0) throw new NegativeArraySizeException(Integer.toString(capacity));
    chars = new char[0];
    this.capacity = capacityBeforeGrowth = capacity;
  }

  @Replace
  AbstractStringBuilder_(String text) {
    chars = Chars.copy(String_.charsOf(text));
    capacity = capacityBeforeGrowth = withSpare(chars.length);
  }

  @Replace
  AbstractStringBuilder_(CharSequence text) {
    int length = text.length();
    if (length < 0) throw new NegativeArraySizeException("Negative length: " + length);
    chars = new char[0];
    capacity = capacityBeforeGrowth = withSpare(length);
    append(text);
  }

  private static int withSpare(int length) {
    return Ranges.min(length, Integer.MAX_VALUE - SPARE_CAPACITY) + SPARE_CAPACITY;
  }

  int get$count() {
    return chars.length;
  }

  void set$count(int count) {
    throw Native.unsupported("this way of changing a StringBuilder or StringBuffer");
  }

  byte[] get$value() {
    return hollow ? new byte[0] : Utf16.encode(chars);
  }

  void set$value(byte[] bytes) {
    throw Native.unsupported("this way of changing a StringBuilder or StringBuffer");
  }

  byte get$coder() {
    return 1;
  }

  /** A stand-in on which the JDK's code rejects bad arguments without a loop over the text. */
  private AbstractStringBuilder_ hollowCopy() {
    AbstractStringBuilder_ copy = (AbstractStringBuilder_) Native.shallowCopy(this);
    copy.hollow = true;
    return copy;
  }

  @Replace
  int length() {
    return chars.length;
  }

  @Replace
  int capacity() {
    if (Native.jdkVersion() >= FIRST_JDK_TO_WIDEN_AND_GROW
        && capacity != capacityBeforeGrowth
        && (isEdited || !Native.isConcrete(chars) || !Chars.isLatin1(chars))) {
      return Ranges.max(Native.anyInt(), chars.length);
    }
    if (capacity < HUGE_CAPACITY) return capacity;
    return Ranges.max(Native.anyInt(), Ranges.max(chars.length, HUGE_CAPACITY));
  }

  @Replace
  void ensureCapacity(int needed) {
    reserve(needed);
  }

  @Replace
  void trimToSize() {
    capacity = capacityBeforeGrowth = chars.length;
  }

  private void reserve(int needed) {
    int doubled = 2 * Ranges.min(capacity, HUGE_CAPACITY) + 2;
    capacity = Native.select(Native.less(capacity, needed), Ranges.max(needed, doubled), capacity);
  }

  @Replace
  void setLength(int length) {
    if (length < 0) throw new StringIndexOutOfBoundsException(length);
    noteEdit();
    int kept = Ranges.min(chars.length, length);
    reserve(length);
    Native.resize(chars, length);
    Native.fill(chars, kept, length, '\0');
  }

  /** Adds cells at the end for the caller to write, and returns the index of the first. */
  private int extend(int count) {
    int end = chars.length;
    int length = Ranges.addLengths(end, count);
    reserve(length);
    Native.resize(chars, length);
    return end;
  }

  /** Opens cells in the middle for the caller to write. */
  private void open(int offset, int count) {
    noteEdit();
    int end = extend(count);
    Native.copy(chars, offset, chars, offset + count, end - offset);
  }

  private void remove(int from, int to) {
    noteEdit();
    int tail = chars.length - to;
    Native.copy(chars, to, chars, from, tail);
    Native.resize(chars, from + tail);
  }

  private AbstractStringBuilder_ add(char[] units, int from, int count) {
    int end = extend(count);
    Native.copy(units, from, chars, end, count);
    return this;
  }

  private AbstractStringBuilder_ add(char[] units) {
    return add(units, 0, units.length);
  }

  private AbstractStringBuilder_ addAt(int offset, char[] units, int from, int count) {
    open(offset, count);
    Native.copy(units, from, chars, offset, count);
    return this;
  }

  @Replace
  AbstractStringBuilder_ append(String text) {
    return add(String_.charsOf(text == null ? "null" : text));
  }

  @Replace
  AbstractStringBuilder_ append(AbstractStringBuilder_ other) {
    return other == null ? appendNull() : add(other.chars);
  }

  native AbstractStringBuilder_ append(CharSequence text);

  @Replace
  private AbstractStringBuilder_ appendNull() {
    return add(String_.charsOf("null"));
  }

  @Replace
  AbstractStringBuilder_ append(CharSequence text, int from, int to) {
    if (text == null) text = "null";
    int length = text.length();
    if (Ranges.isBadRange(from, to, length)) {
      return hollowCopy().append$original(blank(length), from, to);
    }
    char[] units = unitsOf(text);
    if (units != null) return add(units, from, to - from);
    // Later JDKs keep a grown buffer only if the sequence does not throw.
    if (Native.jdkVersion() < FIRST_JDK_TO_WIDEN_AND_GROW) reserve(Ranges.addLengths(chars.length, to - from));
    return add(read(text, from, to));
  }

  /**
   * Reads a sequence through its own methods. The JDK writes as it reads, and on meeting a unit
   * beyond Latin-1 some releases count what they have written.
   */
  private char[] read(CharSequence text, int from, int to) {
    int length = chars.length;
    int editsBefore = watchEdits();
    char[] units = new char[to - from];
    try {
      for (int i = 0; i < units.length; i++) units[i] = unitAt(text, from + i);
    } catch (Throwable thrown) {
      if (!Chars.isLatin1(units)) throw Native.unsupported("a CharSequence that throws while it is appended");
      requireUnchanged(length, editsBefore);
      throw thrown;
    }
    requireUnchanged(length, editsBefore);
    return units;
  }

  /** The JDK asks again for the unit that makes it widen its buffer. */
  private static char unitAt(CharSequence text, int index) {
    char unit = text.charAt(index);
    return unit > 0xFF && Native.anyBoolean() ? text.charAt(index) : unit;
  }

  private void requireUnchanged(int length, int editsBefore) {
    if (chars.length != length || edits != editsBefore) {
      throw Native.unsupported("a CharSequence that changes the builder which reads it");
    }
  }

  native AbstractStringBuilder_ append$original(CharSequence text, int from, int to);

  /** Stands for a sequence in a range check, so that its own methods do not run twice. */
  private static String blank(int length) {
    if (length < 0) throw Native.unsupported("a CharSequence of negative length");
    return String_.wrap(new char[length]);
  }

  /** Null for a sequence that must be read through its own methods. */
  private static char[] unitsOf(Object text) {
    if (text instanceof String string) return String_.charsOf(string);
    return text instanceof AbstractStringBuilder_ builder ? builder.chars : null;
  }

  @Replace
  AbstractStringBuilder_ append(char[] units) {
    return add(units);
  }

  @Replace
  AbstractStringBuilder_ append(char[] units, int from, int count) {
    if (Ranges.isBadSpan(from, count, units.length)) {
      return hollowCopy().append$original(units, from, count);
    }
    return add(units, from, count);
  }

  native AbstractStringBuilder_ append$original(char[] units, int from, int count);

  @Replace
  AbstractStringBuilder_ append(boolean value) {
    char[] both = String_.charsOf("falsetrue");
    return add(both, Native.select(value, 5, 0), Native.select(value, 4, 5));
  }

  @Replace
  AbstractStringBuilder_ append(char unit) {
    // An indexed store would bring a bounds check, which a symbolic length sends to the solver.
    int end = extend(1);
    Native.fill(chars, end, end + 1, unit);
    return this;
  }

  @Replace
  AbstractStringBuilder_ append(int value) {
    return add(Decimals.of(value));
  }

  @Replace
  AbstractStringBuilder_ append(long value) {
    return add(Decimals.of(value));
  }

  @Replace
  AbstractStringBuilder_ append(float value) {
    return addFloating(
        Native.isConcrete(value) ? Float.toString(value) : FloatingNumeral.print(value, true, false),
        LONGEST_FLOAT);
  }

  @Replace
  AbstractStringBuilder_ append(double value) {
    return addFloating(
        Native.isConcrete(value) ? Double.toString(value) : FloatingNumeral.print(value, false, false),
        LONGEST_DOUBLE);
  }

  private AbstractStringBuilder_ addFloating(String text, int longest) {
    if (Native.jdkVersion() >= FIRST_JDK_TO_RESERVE) {
      reserve(Ranges.addLengths(chars.length, longest));
    }
    return add(String_.charsOf(text));
  }

  @Replace
  private AbstractStringBuilder_ repeat(char unit, int times) {
    int end = extend(times);
    Native.fill(chars, end, end + times, unit);
    return this;
  }

  @Replace
  AbstractStringBuilder_ repeat(CharSequence text, int times) {
    if (times <= 1) return repeat$original(text, times);
    char[] once = unitsOf(text == null ? "null" : text);
    if (once == null) {
      int length = blank(text.length()).length();
      if (length > 1) reserve(Ranges.addLengths(chars.length, Chars.repeat(new char[length], times).length));
      once = read(text, 0, length);
    }
    return add(Chars.repeat(once, times));
  }

  native AbstractStringBuilder_ repeat$original(CharSequence text, int times);

  /** The JDK rejects a bad offset first, and in the same words, in every form of insert. */
  private void checkInsertion(int offset) {
    if (Ranges.isBadRange(offset, offset, chars.length)) {
      hollowCopy().insert$original(offset, ' ');
      throw Ranges.notRejected();
    }
  }

  native AbstractStringBuilder_ insert$original(int offset, char unit);

  @Replace
  AbstractStringBuilder_ insert(int offset, char unit) {
    return insert(offset, new char[] {unit});
  }

  @Replace
  AbstractStringBuilder_ insert(int offset, String text) {
    char[] units = String_.charsOf(text == null ? "null" : text);
    checkInsertion(offset);
    return addAt(offset, units, 0, units.length);
  }

  @Replace
  AbstractStringBuilder_ insert(int offset, char[] units) {
    checkInsertion(offset);
    return addAt(offset, units, 0, units.length);
  }

  @Replace
  AbstractStringBuilder_ insert(int offset, char[] units, int from, int count) {
    checkInsertion(offset);
    if (Ranges.isBadSpan(from, count, units.length)) {
      return hollowCopy().insert$original(offset, units, from, count);
    }
    return addAt(offset, units, from, count);
  }

  native AbstractStringBuilder_ insert$original(int offset, char[] units, int from, int count);

  @Replace
  AbstractStringBuilder_ insert(int offset, CharSequence text, int from, int to) {
    if (text == null) text = "null";
    checkInsertion(offset);
    int length = text.length();
    if (Ranges.isBadRange(from, to, length)) {
      return hollowCopy().insert$original(offset, blank(length), from, to);
    }
    char[] units = unitsOf(text);
    if (units != null && units != chars) return addAt(offset, units, from, to - from);
    // The JDK shifts before it reads, which shows when a builder is inserted into itself.
    open(offset, to - from);
    int lengthBefore = chars.length;
    int editsBefore = watchEdits();
    isUnsettled = Native.jdkVersion() >= FIRST_JDK_TO_WIDEN_AND_GROW;
    try {
      for (int i = from; i < to; i++) chars[offset + i - from] = unitAt(text, i);
    } catch (Throwable leavesStaleCells) {
      throw Native.unsupported("a CharSequence that throws while it is inserted");
    }
    isUnsettled = false;
    requireUnchanged(lengthBefore, editsBefore);
    return this;
  }

  native AbstractStringBuilder_ insert$original(int offset, CharSequence text, int from, int to);

  @Replace
  AbstractStringBuilder_ delete(int from, int to) {
    int end = Ranges.min(to, chars.length);
    if (Ranges.isBadRange(from, end, chars.length)) return hollowCopy().delete$original(from, to);
    remove(from, end);
    return this;
  }

  native AbstractStringBuilder_ delete$original(int from, int to);

  @Replace
  AbstractStringBuilder_ deleteCharAt(int index) {
    checkPosition(index);
    remove(index, index + 1);
    return this;
  }

  @Replace
  AbstractStringBuilder_ replace(int from, int to, String text) {
    int end = Ranges.min(to, chars.length);
    if (Ranges.isBadRange(from, end, chars.length)) {
      return hollowCopy().replace$original(from, to, text);
    }
    char[] units = String_.charsOf(text);
    remove(from, end);
    return addAt(from, units, 0, units.length);
  }

  native AbstractStringBuilder_ replace$original(int from, int to, String text);

  @Replace
  AbstractStringBuilder_ reverse() {
    noteEdit();
    chars = Chars.reversed(chars);
    return this;
  }

  private void checkPosition(int index) {
    if (Ranges.isBadIndex(index, chars.length)) String_.checkIndex(index, chars.length);
  }

  @Replace
  void setCharAt(int index, char unit) {
    checkPosition(index);
    noteEdit();
    chars[index] = unit;
  }

  @Replace
  char charAt(int index) {
    if (isUnsettled) throw Native.unsupported("inserting a builder into itself");
    checkPosition(index);
    return chars[index];
  }

  @Replace
  int codePointAt(int index) {
    checkPosition(index);
    return Character.codePointAt(chars, index);
  }

  @Replace
  void getChars(int from, int to, char[] target, int offset) {
    if (Ranges.isBadRange(from, to, chars.length)
        || Ranges.isBadSpan(offset, to - from, target.length)) {
      hollowCopy().getChars$original(from, to, target, offset);
      throw Ranges.notRejected();
    }
    Native.copy(chars, from, target, offset, to - from);
  }

  native void getChars$original(int from, int to, char[] target, int offset);

  @Replace
  String substring(int from, int to) {
    if (Ranges.isBadRange(from, to, chars.length)) return hollowCopy().substring$original(from, to);
    return String_.part(chars, from, to);
  }

  native String substring$original(int from, int to);

  @Replace
  int compareTo(AbstractStringBuilder_ other) {
    return Chars.compare(chars, other.chars);
  }

  @Replace
  int indexOf(String part, int from) {
    return Chars.indexOf(chars, String_.charsOf(part), from);
  }

  @Replace
  int lastIndexOf(String part, int from) {
    return Chars.lastIndexOf(chars, String_.charsOf(part), from);
  }

  @Replace
  IntStream chars() {
    int characteristics = Spliterator.ORDERED | Spliterator.SIZED | Spliterator.SUBSIZED;
    return BuilderUnits.watch(chars$original(), characteristics, this::watchEdits);
  }

  native IntStream chars$original();

  @Replace
  IntStream codePoints() {
    return BuilderUnits.watch(codePoints$original(), Spliterator.ORDERED, this::watchEdits);
  }

  native IntStream codePoints$original();

  private int watchEdits() {
    if (!isWatched) isWatched = true;
    return edits;
  }

  private void noteEdit() {
    if (isWatched) edits++;
    if (Native.jdkVersion() >= FIRST_JDK_TO_WIDEN_AND_GROW) isEdited = true;
  }
}
