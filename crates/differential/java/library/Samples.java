import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Random;

/** Boundary and generated numbers and texts. */
final class Samples {
  private static final long[] INTEGERS = {
    0, 1, -1, 2, 10, 16, 31, 32, 36, 37, 63, 64, 127, 128, -128, -129, 255, 256, 32767, -32768, 65535, 65536, 0x10400,
    0x1F600, 0x110000, Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE
  };
  private static final double[] REALS = {
    0.0, -0.0, 1, -1, 0.5, -0.5, 1.5, 2, 2.5, 0.1, Math.PI, 1e-5, 1e7, 0x1p31, 0x1p53, -0x1p63,
    Double.NaN, 1 / 0.0, -1 / 0.0, Double.MIN_VALUE, Double.MAX_VALUE, Float.MIN_VALUE, Float.MAX_VALUE
  };
  private static final String PLAIN_UNITS = "aaabbAB01 ,-\n";
  private static final int[] ODD_CHARACTERS =
      "zZ9\t\r.+_$\\%\0\u007f\u0085\u00b5\u00df\u00e9\u00ff\u0130\u0131\u01c5\u0390\u0660\u2003\u212a\ufb03\uffff\ude00\ud83d\ud83d\ude00\ud83d\ude00\ud801\udc00\ud801\udc28"
          .codePoints()
          .toArray();
  private static final String[] TEXTS = {
    "", "", "a", "A", " ", "ab", "aa", " a ", "a,b", ",a,,", "abab", "a\r\nb", "null", "true", "\ud83d\ude00"
  };
  private static final String[] NUMERALS = {
    "", "-", "+", "+7", "-0", "007", "1e3", "1.5f", ".5", "5.", "-12.25", " 1 ", "0x1p2", "0x7f", "NaN", "-Infinity", "ff",
    "\u0663\u0664", "2147483648", "-2147483649", "9223372036854775808", "0.1234567890123456789"
  };

  private final Random dice;

  Samples(Random dice) {
    this.dice = dice;
  }

  <T> T oneOf(List<T> items) {
    return items.get(dice.nextInt(items.size()));
  }

  String oneOf(String... texts) {
    return oneOf(List.of(texts));
  }

  /** A box for a primitive type or a box's. An int is often near one of the given lengths. */
  Object number(Class<?> type, List<Integer> lengths) {
    Class<?> box = MethodType.methodType(type).wrap().returnType();
    if (box == Boolean.class) return dice.nextBoolean();
    if (box == Float.class || box == Double.class) return cast(real(), type);
    if (box == Character.class && dice.nextInt(8) > 0) return character(dice.nextBoolean()).charAt(0);
    if (box == Integer.class && !lengths.isEmpty() && dice.nextInt(8) > 0) {
      int length = oneOf(lengths);
      return dice.nextInt(3) > 0 ? dice.nextInt(Math.min(length, 6) + 1) : oneOf(List.of(-1, length - 1, length, length + 1));
    }
    long number =
        switch (dice.nextInt(6)) {
          case 0 -> dice.nextLong() >> dice.nextInt(64);
          case 1, 2 -> dice.nextInt(14) - 3;
          case 3 -> character(dice.nextBoolean()).codePointAt(0);
          default -> INTEGERS[dice.nextInt(INTEGERS.length)];
        };
    return cast(number, type);
  }

  /** A number, or a text of such a length. */
  Object within(Class<?> type, long least, long most) {
    if (type == String.class) return units(dice.nextInt((int) least, (int) Math.min(most, least + 6) + 1));
    if (type == float.class || type == double.class) return cast(least + dice.nextDouble() * (most - least), type);
    return cast(dice.nextInt(8) > 0 ? dice.nextLong(least, most + 1) : dice.nextBoolean() ? least : most, type);
  }

  private double real() {
    return switch (dice.nextInt(6)) {
      case 0 -> dice.nextGaussian() * 100;
      case 1 -> Double.longBitsToDouble(dice.nextLong());
      case 2 -> 1 + Math.scalb(dice.nextGaussian(), -dice.nextInt(40));
      default -> REALS[dice.nextInt(REALS.length)];
    };
  }

  /** One that takes the power to any size that a double has. */
  double exponentFor(double base) {
    return (1490 * dice.nextDouble() - 745) / Math.log(Math.abs(base));
  }

  /** Mostly short. The longer ones cross the lengths at which searches and patterns change their form. */
  String text(int longest) {
    String text = dice.nextInt(4) == 0 ? oneOf(TEXTS) : units(dice.nextInt(7));
    if (dice.nextInt(5) == 0 && !text.isEmpty()) text += Character.toString(text.codePointBefore(text.length()));
    if (dice.nextInt(10) == 0) {
      int length = oneOf(List.of(15, 15, 17, 17, 63, 79, 257, 5000));
      text = units(dice.nextInt(1, 4)).repeat(length).substring(0, length) + text;
    }
    return text.substring(Math.max(text.length() - longest, 0));
  }

  String numeral() {
    return dice.nextBoolean() ? oneOf(NUMERALS) : number(dice.nextBoolean() ? int.class : long.class, List.of()).toString();
  }

  private String units(int length) {
    boolean isPlain = dice.nextBoolean();
    StringBuilder text = new StringBuilder();
    while (text.length() < length) text.append(character(isPlain || dice.nextBoolean()));
    return text.substring(0, length);
  }

  private String character(boolean isPlain) {
    if (isPlain) return String.valueOf(PLAIN_UNITS.charAt(dice.nextInt(PLAIN_UNITS.length())));
    return Character.toString(ODD_CHARACTERS[dice.nextInt(ODD_CHARACTERS.length)]);
  }

  static Object parse(String text, Class<?> type) {
    if (type == String.class) return text;
    if (type == char.class) return text.charAt(0);
    if (type == float.class || type == double.class) return cast(Double.valueOf(text), type);
    return cast(Long.decode(text), type);
  }

  private static Object cast(Number number, Class<?> type) {
    int kind = List.of(Check.BOXES).indexOf(MethodType.methodType(type).wrap().returnType());
    if (Check.BOXES[kind] == Float.class) return number.floatValue();
    return number instanceof Double ? number : Check.number(kind, number.longValue());
  }
}
