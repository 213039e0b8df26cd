import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.*;

/** Boundary and generated arguments, the same in each run, and values as Java source. */
public class Samples {
  private static final int CASES = 24;

  private static final long[] INTEGERS = {
    0, 1, -1, 2, 10, 31, 32, 63, 64, 127, 128, -128, -129, 255, 256, 32767, -32768, 65535, 65536,
    Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE
  };
  private static final double[] REALS = {
    0.0, -0.0, 1, -1, 0.5, -0.5, 1.5, 2.5, 0.1, Math.PI, 1e-5, 1e7, 0x1p31, 0x1p53, -0x1p63,
    Double.NaN, 1 / 0.0, -1 / 0.0, Double.MIN_VALUE, Double.MAX_VALUE, Float.MIN_VALUE, Float.MAX_VALUE
  };
  private static final String UNITS = "aAbzZ019 \t\n,.-+_\0\u007f\u00df\u00e9\u00ff\u0130\u03a3\u0660\ud83d\ude00\uffff";
  private static final String[] TEXTS = {
    "", "a", "A", " ", "0", "ab", "aa", "-1", "+7", " a ", "a,b", "abab", "12.5", "\u00df", "\ud83d\ude00", "\ud83d"
  };

  private final Random dice;

  private Samples(Method row) {
    dice = new Random(row.getName().hashCode());
  }

  /** Distinct lists of arguments. */
  public static Collection<List<Object>> of(Method row) {
    Samples samples = new Samples(row);
    Set<List<Object>> cases = new LinkedHashSet<>();
    int given = 0;
    for (Parameter it : row.getParameters()) {
      if (it.isAnnotationPresent(Of.class)) given = Math.max(given, it.getAnnotation(Of.class).value().length);
    }
    for (int attempt = 0; attempt < 1000 && cases.size() < given + CASES; attempt++) {
      List<Object> arguments = new ArrayList<>();
      for (Parameter it : row.getParameters()) arguments.add(samples.argument(it, attempt, arguments));
      cases.add(arguments);
    }
    return cases;
  }

  /** The condition that an argument is within its range, as Java source. */
  public static String range(Parameter parameter, String name) {
    In in = parameter.getAnnotation(In.class);
    if (in == null) return "true";
    String measure = parameter.getType() == String.class ? name + ".length()" : name;
    String suffix = parameter.getType() == long.class ? "L" : "";
    return measure + " >= " + in.value()[0] + suffix + " && " + measure + " <= " + in.value()[1] + suffix;
  }

  public static String literal(Object value) {
    if (value == null || value instanceof Boolean || value instanceof Integer) return "" + value;
    if (value instanceof Long) return value + "L";
    if (value instanceof Byte) return "(byte) " + value;
    if (value instanceof Short) return "(short) " + value;
    if (value instanceof Character unit) return "(char) " + (int) unit;
    if (value instanceof Float real) return Float.isFinite(real) ? real + "f" : (real.isNaN() ? 0 : Math.signum(real)) + "f / 0";
    if (value instanceof Double real) return Double.isFinite(real) ? "" + real : (real.isNaN() ? 0 : Math.signum(real)) + " / 0";
    if (value instanceof String text) {
      StringBuilder quoted = new StringBuilder("\"");
      for (int unit : text.toCharArray()) {
        boolean isPlain = unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\';
        quoted.append(String.format(isPlain ? "%c" : unit < 128 ? "\\%03o" : "\\u%04x", unit));
      }
      return quoted + "\"";
    }
    StringJoiner array = new StringJoiner(", ", "new " + value.getClass().getSimpleName() + " {", "}");
    for (int i = 0; i < Array.getLength(value); i++) array.add(literal(Array.get(value, i)));
    return array.toString();
  }

  private Object argument(Parameter parameter, int attempt, List<Object> earlier) {
    Class<?> type = parameter.getType();
    In in = parameter.getAnnotation(In.class);
    Of of = parameter.getAnnotation(Of.class);
    if (of != null && attempt < of.value().length) return parse(of.value()[attempt], type);
    long least = in == null ? Long.MIN_VALUE : in.value()[0];
    long most = in == null ? Long.MAX_VALUE : in.value()[1];
    if (type == boolean.class) return dice.nextBoolean();
    if (type == String.class) return text((int) Math.max(least, 0), (int) Math.min(most, Math.max(least, 0) + 6));
    if (type == float.class || type == double.class) {
      double real = dice.nextInt(3) > 0 ? REALS[dice.nextInt(REALS.length)] : dice.nextGaussian() * 100;
      if (in != null && !(real >= least && real <= most)) real = least + dice.nextDouble() * (most - least);
      return cast(real, type);
    }
    long number = switch (dice.nextInt(6)) {
      case 0 -> dice.nextLong() >> dice.nextInt(64);
      case 1 -> dice.nextInt(12) - 3;
      case 2 -> !earlier.isEmpty() && earlier.get(earlier.size() - 1) instanceof Number it ? it.longValue() : 0;
      default -> type == char.class ? unit() : INTEGERS[dice.nextInt(INTEGERS.length)];
    };
    if (in != null && attempt < 2) number = attempt == 0 ? least : most;
    if (number < least || number > most) number = dice.nextLong(least, most + 1);
    return cast(number, type);
  }

  private char unit() {
    return UNITS.charAt(dice.nextInt(UNITS.length()));
  }

  private String text(int shortest, int longest) {
    String known = TEXTS[dice.nextInt(TEXTS.length)];
    if (dice.nextBoolean() && known.length() >= shortest && known.length() <= longest) return known;
    StringBuilder text = new StringBuilder();
    for (int left = dice.nextInt(shortest, longest + 1); left > 0; left--) text.append(unit());
    return text.toString();
  }

  private static Object parse(String text, Class<?> type) {
    if (type == String.class) return text;
    if (type == char.class) return text.charAt(0);
    if (type == float.class || type == double.class) return cast(Double.valueOf(text), type);
    return cast(Long.decode(text), type);
  }

  private static Object cast(Number number, Class<?> type) {
    if (type == byte.class) return number.byteValue();
    if (type == short.class) return number.shortValue();
    if (type == char.class) return (char) number.intValue();
    if (type == int.class) return number.intValue();
    if (type == float.class) return number.floatValue();
    return number;
  }
}
