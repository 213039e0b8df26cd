import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses the calls of one seed: a main one, those that make its operands, and some on its results. */
final class Sequence {
  /** On arguments that nothing constrains, these have more paths than a sequence has time for. */
  private static final Pattern BRANCHY =
      Pattern.compile(
          "(.*Rows|Pattern|Matcher|Character|Float|Double|Byte|Short|Integer|Long|.*Math|URLEncoder|Random|PrintStream|Uses|Unsafe)\\..*"
              + "|String\\.(.*Case|format.*|split.*|replace.*|matches|getBytes|new|.*[Ii]ndent|translateEscapes|lines|regionMatches)");

  /** Their operands of type Object are arrays, but for a value to store. */
  private static final Pattern ON_ARRAYS = Pattern.compile("Array\\..*|System.arraycopy");

  private static final List<Class<?>> ARRAY_TYPES =
      List.of(int[].class, long[].class, char[].class, byte[].class, short[].class, boolean[].class, float[].class, double[].class, Object[].class);

  private static final int MOST_FREE_INPUTS = 2;

  final Mode mode;
  final Trace trace;
  private final Catalogue catalogue;
  private final Random dice;
  private final Samples samples;
  private final Leaves leaves;

  /** What later calls may take. */
  private final List<Trace.Value> pool = new ArrayList<>();

  /** Whether each argument is symbolic, and bounded only by its marks. */
  private final boolean isRowOnTrial;

  private int inputs;

  /** A call gave no result to go on with. */
  private static final class Stop extends RuntimeException {}

  private Sequence(Catalogue catalogue, Random dice, Mode mode, boolean isRowOnTrial) {
    this.catalogue = catalogue;
    this.dice = dice;
    this.mode = mode;
    this.isRowOnTrial = isRowOnTrial;
    trace = new Trace(mode);
    samples = new Samples(dice);
    leaves = new Leaves(dice, mode == Mode.FREE ? 3 : mode == Mode.PINNED ? 20 : Integer.MAX_VALUE);
  }

  static Sequence of(Catalogue catalogue, long seed) {
    Random dice = new Random(new SplittableRandom(seed).nextLong());
    // A prime stride spreads any range of seeds over the whole catalogue.
    Operation main = catalogue.operations.get((int) (seed % catalogue.operations.size() * 7919 % catalogue.operations.size()));
    Sequence sequence = new Sequence(catalogue, dice, modeFor(main, dice), false);
    try {
      sequence.call(main, null);
      for (int left = dice.nextInt(sequence.mode == Mode.CONCRETE ? 8 : 3); left > 0; left--) sequence.goOn();
    } catch (Stop early) {
      // The calls so far stand.
    }
    return sequence;
  }

  /** One call of a row, on the first arguments that it gives. */
  static Sequence ofRow(Catalogue catalogue, int index) {
    Catalogue.Row row = catalogue.rows.get(index);
    Sequence sequence = new Sequence(catalogue, new Random(row.operation().name().hashCode()), row.mode(), true);
    sequence.call(row.operation(), null);
    return sequence;
  }

  private static Mode modeFor(Operation main, Random dice) {
    if (main.target().isAnnotationPresent(Concrete.class) || main.operandTypes().isEmpty()) return Mode.CONCRETE;
    boolean isAboutText = main.name().matches("(String.*|Character|Matcher|BufferedReader|TextRows)\\..*");
    int roll = dice.nextInt(10);
    if (roll < (Catalogue.isSummarized(main) ? 4 : isAboutText ? 1 : 0)) return Mode.PROVED;
    if (roll >= 8 && !BRANCHY.matcher(main.name()).matches()) return Mode.FREE;
    return dice.nextBoolean() ? Mode.PINNED : Mode.CONCRETE;
  }

  /** Makes a call on one of the latest objects. */
  private void goOn() {
    // Few methods of a box have an overlay.
    boolean takesBoxes = dice.nextInt(8) == 0;
    List<Trace.Value> usable =
        pool.stream()
            .filter(it -> takesBoxes || Expectations.kindOf(it.real()) < 0)
            .filter(it -> !catalogue.usersOf(it.real().getClass()).isEmpty())
            .toList();
    if (usable.isEmpty()) throw new Stop();
    Trace.Value first = samples.oneOf(usable.subList(Math.max(usable.size() - 2, 0), usable.size()));
    Operation operation = samples.oneOf(catalogue.usersOf(first.real().getClass()));
    if (mode != Mode.FREE || !BRANCHY.matcher(operation.name()).matches()) call(operation, first);
  }

  private Trace.Value call(Operation operation, Trace.Value first) {
    List<Trace.Value> operands = new ArrayList<>();
    if (first != null) operands.add(first);
    int choice = isRowOnTrial ? 0 : dice.nextInt(1000);
    while (operands.size() < operation.operandTypes().size()) operands.add(operand(operation, operands, choice));
    Trace.Value result = trace.call(operation, operands);
    if (result == null) throw new Stop();
    // What varies from run to run must not steer the generator.
    boolean isSteady = !Catalogue.isApproximated(operation, false) && !operation.isRow();
    if (isSteady && result.real() != null && !(result.real() instanceof Check.Thrown)) pool.add(result);
    return result;
  }

  private Trace.Value operand(Operation operation, List<Trace.Value> earlier, int choice) {
    Class<?> type = operation.operandTypes().get(earlier.size());
    boolean isReceiver = earlier.isEmpty() && operation.hasReceiver();
    boolean maySymbolize = !operation.target().isAnnotationPresent(Concrete.class) || isRowOnTrial;
    if (operation.isUnsafe() && type == Object.class) return call(catalogue.memory, null);
    if (!type.isPrimitive() && !isReceiver && !operation.isOwn() && !operation.isUnsafe() && dice.nextInt(30) == 0) return trace.constant(null, true);
    Leaves.Leaf special = leaves.special(operation, earlier.size(), choice);
    if (special != null) return leaf(special, maySymbolize);
    if (operation.name().endsWith("Math.pow") && earlier.size() == 1 && choice % 2 == 0) {
      return leaf(new Leaves.Leaf(samples.exponentFor((double) earlier.get(0).real()), true, null), true);
    }
    if (type == Object.class && ON_ARRAYS.matcher(operation.name()).matches() && dice.nextInt(8) > 0) {
      boolean isStored = operation.name().equals("Array.set") && !earlier.isEmpty();
      if (!isStored) type = !earlier.isEmpty() && isArray(earlier.get(0)) && dice.nextBoolean() ? arrayType(earlier.get(0)) : samples.oneOf(ARRAY_TYPES);
    }
    if (type == Object.class && dice.nextInt(3) > 0) {
      type = samples.oneOf(List.of(String.class, String.class, int.class, long.class, char.class, boolean.class, StringBuilder.class));
    } else if (type == CharSequence.class && dice.nextInt(4) > 0) {
      type = dice.nextInt(3) > 0 ? String.class : StringBuilder.class;
    }
    Class<?> wanted = MethodType.methodType(type).wrap().returnType();
    List<Trace.Value> fitting = pool.stream().filter(it -> wanted != Object.class && wanted.isInstance(it.real())).toList();
    if (maySymbolize && !fitting.isEmpty() && dice.nextInt(3) == 0) return samples.oneOf(fitting);
    if (Catalogue.isLeaf(type)) return leaf(leaves.ordinary(type, lengthsOf(earlier), textsOf(earlier)), maySymbolize);
    Trace.Value made = call(samples.oneOf(catalogue.makersOf(type)), null);
    if (made.real() instanceof Check.Thrown) throw new Stop();
    return made;
  }

  private Trace.Value leaf(Leaves.Leaf leaf, boolean maySymbolize) {
    boolean isText = leaf.value() instanceof String;
    boolean isSymbolic = mode != Mode.CONCRETE && maySymbolize && leaf.maySymbolize();
    if (!isRowOnTrial) {
      isSymbolic &= isText && inputs == 0 || dice.nextInt(3) > (mode == Mode.PROVED ? 1 : 0);
      isSymbolic &= mode != Mode.FREE || inputs < MOST_FREE_INPUTS;
    }
    long[] bounds = leaf.bounds();
    if (bounds == null && isText && !isRowOnTrial) bounds = new long[] {0, ((String) leaf.value()).length() + 1};
    inputs += isSymbolic ? 1 : 0;
    Trace.Value value = isSymbolic ? trace.input(leaf.value(), bounds) : trace.constant(leaf.value(), dice.nextBoolean());
    if (leaf.maySymbolize()) pool.add(value);
    return value;
  }

  private static boolean isArray(Trace.Value value) {
    return value.real() != null && value.real().getClass().isArray();
  }

  private static Class<?> arrayType(Trace.Value array) {
    return array.real() instanceof Object[] ? Object[].class : array.real().getClass();
  }

  private static List<Integer> lengthsOf(List<Trace.Value> values) {
    List<Integer> lengths = new ArrayList<>(textsOf(values).stream().map(String::length).toList());
    values.stream().filter(Sequence::isArray).forEach(it -> lengths.add(Array.getLength(it.real())));
    values.stream().filter(it -> it.real() instanceof Matcher).forEach(it -> lengths.add(2));
    return lengths;
  }

  private static List<String> textsOf(List<Trace.Value> values) {
    return values.stream().map(Trace.Value::real).filter(CharSequence.class::isInstance).map(Object::toString).toList();
  }
}
