import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringTokenizer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes the operands that are no numbers or texts. A method of the JDK is tried if each of its types is here. */
public final class Make {
  /** The program's own text, which can fail at an index, and counts how often it is read. */
  static final class Letters implements CharSequence {
    final String text;
    final int failsAt;
    int reads;

    Letters(String text, int failsAt) { this.text = text; this.failsAt = failsAt; }
    public int length() { reads += 100; return text.length(); }
    public char charAt(int index) { reads++; if (index == failsAt) throw new IllegalStateException(); return text.charAt(index); }
    public CharSequence subSequence(int from, int to) { return text.subSequence(from, to); }
    public String toString() { return text; }
  }

  record Named(String name) { public String toString() { return name; } }

  private Make() {}

  public static StringBuilder builder(String text) { return new StringBuilder(text); }
  public static StringBuilder grownBuilder(String text) { return new StringBuilder(1).append(text); }
  public static StringBuffer buffer(String text) { return new StringBuffer(text); }
  @Concrete public static CharSequence letters(@In({0, 4}) String text, @In({0, 20}) int failsAt) { return new Letters(text, failsAt); }
  public static CharSequence bufferAsText(String text) { return new StringBuffer(text); }
  public static Object named(String name) { return new Named(name); }
  @Concrete public static Object unprintable() { return new Named(null); }
  @Concrete public static Object real(double value) { return value; }
  public static char[] chars(String text) { return text.toCharArray(); }
  public static byte[] utf8(String text) { return text.getBytes(StandardCharsets.UTF_8); }
  public static byte[] bytes(byte a, byte b) { return new byte[] {a, 'a', b}; }
  public static byte[] memory(byte a) { return new byte[] {a, 0, -1, 2, 3, 4, 5, 6, 0, a, 7, 8, 9, 10, 11, -12}; }
  public static int[] ints(int a, @In({0, 2}) int b) { return new int[] {1, b, a}; }
  public static long[] longs(long a) { return new long[] {1, a}; }
  public static short[] shorts(short a) { return new short[] {1, a}; }
  public static boolean[] flags(boolean a) { return new boolean[] {true, a}; }
  public static float[] floats(float a) { return new float[] {1, a}; }
  public static double[] doubles(double a) { return new double[] {1, a}; }
  public static Object[] objects(Object a, Object b) { return new Object[] {a, b}; }
  public static Object[] strings(String a) { return new String[] {a, null, "b"}; }
  public static CharSequence[] texts(CharSequence a, CharSequence b) { return new CharSequence[] {a, b}; }
  public static Iterable<String> list(String a, String b) { return List.of(a, b); }
  public static IntStream unitsOfText(String text) { return text.chars(); }
  public static IntStream codePointsOfText(String text) { return text.codePoints(); }
  public static IntStream unitsOfBuilder(StringBuilder builder) { return builder.chars(); }
  public static BufferedReader reader(String text) { return new BufferedReader(new StringReader(text), 32); }
  public static BufferedReader narrowReader(String text) { return new BufferedReader(new StringReader(text), 2); }
  public static PrintStream console() { return System.out; }
  public static PrintStream printer() { return new PrintStream(new ByteArrayOutputStream()); }
  @Concrete public static Random random(long seed) { return new Random(seed); }
  public static StringTokenizer tokenizer(String text, boolean keeps) { return new StringTokenizer(text, ", \n", keeps); }
  public static Pattern pattern(String regex) { return Pattern.compile(regex); }
  public static Matcher matcher(String regex, String text) { return Pattern.compile(regex).matcher(text); }
  @Concrete public static Throwable hot(@In({0, Failures.KINDS - 1}) int kind) { return Failures.raise(kind); }
  @Concrete public static Throwable plain(@In({0, 2}) String message) { return new IllegalStateException(message); }

  public static Throwable ofMethodReference() {
    try {
      return new Error("" + ((ToIntFunction<String>) String::length).applyAsInt(null));
    } catch (NullPointerException raised) {
      return raised;
    }
  }

  @Concrete
  public static Charset charset(@In({0, 4}) int which) {
    return List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1, StandardCharsets.US_ASCII, StandardCharsets.UTF_16BE).get(which);
  }

  @Concrete public static Locale locale(@In({0, 2}) int which) { return List.of(Locale.ROOT, Locale.US, Locale.UK).get(which); }
  @Concrete public static Class<?> type(@In({0, 12}) int which) { return ReflectionRows.type(which); }
}
