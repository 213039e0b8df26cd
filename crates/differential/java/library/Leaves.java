import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** Chooses the numbers and texts that a call gets, by what its parameters are for. */
final class Leaves {
  // Each is matched with an operation's name, and the place of a parameter among those of its type.
  private static final Pattern REGEX = Pattern.compile("(String.(matches|split.*|replace(All|First))|Pattern.(compile|matches)|Make.(pattern|matcher)) 0");
  private static final Pattern REPLACEMENT = Pattern.compile("String.replace(All|First) 1|Matcher.(replace.*|appendReplacement) 0");
  private static final Pattern FORMAT = Pattern.compile(".*\\.(format|printf) 0|String.formatted -1");
  private static final Pattern CHARSET = Pattern.compile("(String.(new|getBytes) 0|URLEncoder.encode 1)");
  private static final Pattern NUMERAL = Pattern.compile("(Byte|Short|Integer|Long|Float|Double).(parse.*|valueOf|decode|new) 0");
  private static final Pattern SIZE =
      Pattern.compile(".*\\.(indent|setLength|ensureCapacity|newInstance|mark|split.*) .*|String.repeat 0|StringBu.*\\.(new|repeat) .*");
  private static final Pattern FLAGS = Pattern.compile("Pattern.compile 0");

  /** The offset of an array's first element, under the JVM's default options. */
  private static final long ARRAY_BASE = 16;

  /** The bounds are those of a symbolic number or length, or null. */
  record Leaf(Object value, boolean maySymbolize, long[] bounds) {}

  private final Random dice;
  private final Samples samples;
  private final Templates templates;
  private final int longestText;

  Leaves(Random dice, int longestText) {
    this.dice = dice;
    this.longestText = longestText;
    samples = new Samples(dice);
    templates = new Templates(dice);
  }

  /**
   * A value for an operand with a purpose of its own, or null if any of its type will do. The choice
   * among the values of {@link Of} is the same for all operands of a call.
   */
  Leaf special(Operation operation, int operand, int choice) {
    Class<?> type = operation.operandTypes().get(operand);
    int index = operand - (operation.hasReceiver() ? 1 : 0);
    List<Class<?>> before = List.of(operation.target().getParameterTypes()).subList(0, Math.max(index, 0));
    String place = operation.name() + " " + (index < 0 ? -1 : before.stream().filter(type::equals).count());
    if (operation.isUnsafe() && type == long.class && index == 1) return fixed(ARRAY_BASE + 8L * dice.nextInt(2));
    if (place.equals("Unsafe.setMemory 1")) return bounded(type, new long[] {0, 8});
    if (type == String.class) {
      if (REGEX.matcher(place).matches()) return fixed(templates.pattern());
      if (REPLACEMENT.matcher(place).matches()) return fixed(samples.oneOf("", "", "_", "ab", "$0", "$1", "\\"));
      if (FORMAT.matcher(place).matches()) return fixed(templates.format());
      if (NUMERAL.matcher(place).matches()) return new Leaf(samples.numeral(), true, null);
      boolean takesBytes = operation.operandTypes().contains(byte[].class) || !place.startsWith("String.new");
      if (CHARSET.matcher(place).matches() && takesBytes) return fixed(samples.oneOf("UTF-8", "ISO-8859-1", "US-ASCII", "UTF-16LE"));
    }
    if (type == int.class && SIZE.matcher(place).matches()) return bounded(type, new long[] {-1, dice.nextBoolean() ? 3 : 40});
    if (type == int.class && FLAGS.matcher(place).matches()) return fixed(1 << dice.nextInt(7));
    return operation.isOwn() ? marked(operation.target().getParameters()[index], choice) : null;
  }

  /** Lengths and texts are those that the call's other operands have. */
  Leaf ordinary(Class<?> type, List<Integer> lengths, List<String> texts) {
    if (type != String.class) return new Leaf(samples.number(type, lengths), true, null);
    if (texts.isEmpty() || dice.nextBoolean()) return new Leaf(samples.text(longestText), true, null);
    String whole = samples.oneOf(texts);
    int from = dice.nextBoolean() ? 0 : dice.nextInt(whole.length() + 1);
    String part = whole.substring(from, dice.nextBoolean() ? whole.length() : dice.nextInt(from, whole.length() + 1));
    if (dice.nextInt(4) == 0) part = part.toUpperCase();
    return new Leaf(part.substring(0, Math.min(part.length(), longestText)), true, null);
  }

  private Leaf marked(Parameter parameter, int choice) {
    Of of = parameter.getAnnotation(Of.class);
    long[] bounds = parameter.isAnnotationPresent(In.class) ? parameter.getAnnotation(In.class).value() : null;
    if (of != null && choice % 2 == 0) {
      return new Leaf(Samples.parse(of.value()[choice / 2 % of.value().length], parameter.getType()), true, bounds);
    }
    return bounds == null ? null : bounded(parameter.getType(), bounds);
  }

  private Leaf bounded(Class<?> type, long[] bounds) {
    return new Leaf(samples.within(type, bounds[0], bounds[1]), true, bounds);
  }

  private static Leaf fixed(Object value) {
    return new Leaf(value, false, null);
  }
}
