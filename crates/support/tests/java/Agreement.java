import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jbraid.runtime.Chars;
import jbraid.runtime.Decimals;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;
import jbraid.runtime.SimpleFormat;
import jbraid.runtime.Utf16;

/** Runs each algorithm, in its concrete and its symbolic forms, beside the JDK's. */
public final class Agreement {
  private static final int[] INDICES = {
    Integer.MIN_VALUE, -1, 0, 1, 2, 3, 4, 5, Integer.MAX_VALUE - 1, Integer.MAX_VALUE
  };

  public static void main(String[] arguments) {
    for (int mode = 0; mode < 4; mode++) {
      Native.numbersAreConcrete = (mode & 1) != 0;
      Native.arraysAreConcrete = (mode & 2) != 0;
      texts();
      numbers();
    }
    ranges();
    formats();
  }

  private static void texts() {
    for (String text : words("a\u00ff\ud83d\ude00", 4)) {
      char[] units = text.toCharArray();
      same(new StringBuilder(text).reverse().toString(), new String(Chars.reversed(units)), text);
      same(text, new String(Utf16.decode(Utf16.encode(units))), text);
      for (String part : words("a\u00ff\ud83d", 2)) {
        char[] other = part.toCharArray();
        String what = text + " and " + part;
        same(text.equals(part), Chars.equal(units, other), what);
        same(text.compareTo(part), Chars.compare(units, other), what);
        for (int from : INDICES) {
          same(text.indexOf(part, from), Chars.indexOf(units, other, from), what);
          same(text.lastIndexOf(part, from), Chars.lastIndexOf(units, other, from), what);
        }
      }
    }
  }

  private static void numbers() {
    List<Long> edges = new ArrayList<>(List.of(Long.MIN_VALUE, 1L << 31, 1234567890123456789L));
    for (long power = 1; power > 0; power *= 10) edges.add(power);
    for (long edge : edges) {
      for (long value : new long[] {edge - 1, edge, edge + 1, 1 - edge, -edge, -1 - edge}) {
        same(Long.toString(value), new String(Decimals.of(value)), value);
        same(Integer.toString((int) value), new String(Decimals.of((int) value)), value);
      }
    }
  }

  private static void ranges() {
    for (int length : INDICES) {
      if (length < 0) continue;
      for (int a : INDICES) {
        same(fails(() -> Objects.checkIndex(a, length)), Ranges.isBadIndex(a, length), a);
        for (int b : INDICES) {
          List<Integer> what = List.of(a, b, length);
          boolean badRange = fails(() -> Objects.checkFromToIndex(a, b, length));
          same(badRange, Ranges.isBadRange(a, b, length), what);
          boolean badSpan = fails(() -> Objects.checkFromIndexSize(a, b, length));
          same(badSpan, Ranges.isBadSpan(a, b, length), what);
        }
      }
    }
  }

  /** Whatever is accepted as simple must neither fail nor come out differently in the JDK. */
  private static void formats() {
    Object[][] argumentLists = {{}, {null}, {"x", "y"}, {-7, 8L}, {1.5}, {'c'}};
    for (String tail : words("%<-,05.sdfebcxn", 4)) {
      String format = "%" + tail;
      for (Object[] arguments : argumentLists) {
        String simple = SimpleFormat.format(format, arguments);
        if (simple != null) same(String.format(format, arguments), simple, format);
        if (SimpleFormat.discard(format, arguments)) {
          same(false, fails(() -> String.format(format, arguments)), format);
        }
      }
    }
    same("1, 1 + 2%", SimpleFormat.format("%s, %<s + %s%%", new Object[] {1, 2}), "strings");
    same(true, SimpleFormat.discard("%-5s %03d %.2f%n", new Object[] {"a", 1, 2.0}), "a table row");
  }

  private static List<String> words(String alphabet, int maxLength) {
    List<String> words = new ArrayList<>(List.of(""));
    for (int i = 0; words.get(i).length() < maxLength; i++) {
      for (char unit : alphabet.toCharArray()) words.add(words.get(i) + unit);
    }
    return words;
  }

  private static boolean fails(Runnable action) {
    try {
      action.run();
      return false;
    } catch (RuntimeException expected) {
      return true;
    }
  }

  private static void same(Object expected, Object actual, Object input) {
    if (!expected.equals(actual)) {
      throw new AssertionError(input + ": expected " + expected + " but got " + actual);
    }
  }
}
