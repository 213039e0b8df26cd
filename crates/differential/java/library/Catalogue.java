import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * All that a sequence may call. The JDK's methods are found by reflection, so one that a later JDK
 * adds to a class with an overlay is tried without being listed.
 */
final class Catalogue {
  private static final String UNSAFE = "jdk.internal.misc.Unsafe";

  /** A class of the JDK, and a pattern for the names of the methods to try. */
  private static final String[][] JDK = {
    {"java.lang.String", ".*"},
    {"java.lang.StringBuilder", ".*"},
    {"java.lang.StringBuffer", ".*"},
    {"java.lang.Character", "(?!getName|codePointOf).*"},
    {"java.lang.Boolean", "valueOf|parse.*|toString|compareTo"},
    {"java.lang.Byte", "valueOf|parse.*|toString|decode"},
    {"java.lang.Short", "valueOf|parse.*|toString|decode"},
    {"java.lang.Integer", "(?!getInteger).*"},
    {"java.lang.Long", "(?!getLong).*"},
    {"java.lang.Float", ".*"},
    {"java.lang.Double", ".*"},
    {"java.lang.Math", ".*"},
    {"java.lang.StrictMath", ".*"},
    {"java.lang.System", "arraycopy"},
    {"java.lang.Throwable", "get(Message|Cause|Suppressed)|initCause|addSuppressed|toString|fillInStackTrace"},
    {"java.lang.Class", "is(?!AnnotationPresent|NestmateOf).*|get\\w*Name|get(Superclass|ComponentType|Modifiers|Interfaces)|cast"},
    {"java.lang.reflect.Array", ".*"},
    {"java.io.BufferedReader", "readLine|read|skip|mark|reset|close"},
    {"java.io.PrintStream", "print.*|format|append|write|flush|close|checkError"},
    {"java.net.URLEncoder", "encode"},
    {"java.util.Arrays", "mismatch|equals|fill"},
    {"java.util.Objects", "check.*"},
    {"java.util.Random", "next(Int|Long|Double|Boolean)|setSeed"},
    {"java.util.StringTokenizer", ".*"},
    {"java.util.regex.Pattern", "compile|matche.*|split.*|quote|flags"},
    {"java.util.regex.Matcher", "(?!toMatchResult|results|namedGroups|toString).*"},
    {"java.util.stream.IntStream", "toArray|sum"},
    {UNSAFE, "(get|put)(Boolean|Byte|Short|Char|Int|Long|Float|Double|(Boolean|Int|Long)Volatile|.*Unaligned)|setMemory|.*Fence|throwException|ensureClassInitialized"},
  };

  /** Their results are of types that nothing here can compare. */
  private static final Pattern OPAQUE = Pattern.compile(".*\\.(describeConstable|resolveConstantDesc)");

  private static final Pattern APPROXIMATED =
      Pattern.compile(
          "Throwable\\..*|String.intern|.*Math.(random|copySign|sin|cos|tan|tanh|exp|log|log10|atan2|pow|cbrt)"
              + "|.*(ToRaw.*Bits|floatToFloat16)|Unsafe.(put(Float|Double)|throwException)");

  static final boolean HAS_EXACT_CAPACITY = Runtime.version().feature() < 25;

  /** Exact only on concrete arguments. */
  private static final Pattern APPROXIMATED_IF_SYMBOLIC =
      Pattern.compile(".*Math.(a(sin|cos|tan)|(sin|cos)h|expm1|log1p|hypot|IEEEremainder|fma)");

  /** These have summaries or automata, where a fault needs a rare argument to show. */
  private static final Pattern SUMMARIZED =
      Pattern.compile(
          "(String|Pattern).(matches|split|replace.*|to.*Case|getBytes|.*IgnoreCase|hashCode|codePointCount)"
              + "|Matcher.(find|matches|lookingAt)|URLEncoder.encode|(Integer|Long|Float|Double).parse(Int|Long|Float|Double)"
              + "|.*Math.pow|Uses\\..*");

  private static final int WEIGHT_OF_SUMMARIZED = 8;

  /** Each seed has one of these for its main call, in turn. */
  final List<Operation> operations = new ArrayList<>();

  /** A row with the mode in which it must be decided. */
  record Row(Operation operation, Mode mode) {}

  final List<Row> rows = new ArrayList<>();
  private final List<Operation> makers = new ArrayList<>(operationsOf(Make.class, ".*"));
  final Operation memory = operationsOf(Make.class, "memory").get(0);
  private final Map<Class<?>, List<Operation>> makersByType = new HashMap<>();
  private final Map<Class<?>, List<Operation>> usersByClass = new HashMap<>();

  Catalogue(List<String> tables) throws ClassNotFoundException {
    makers.addAll(operationsOf(Class.forName(UNSAFE), "getUnsafe"));
    List<Operation> all = new ArrayList<>();
    for (String table : tables) all.addAll(operationsOf(Class.forName(table), "(?!new$).*"));
    for (Operation row : all) {
      rows.add(new Row(row, row.target().isAnnotationPresent(Concrete.class) ? Mode.CONCRETE : Mode.FREE));
      if (row.target().isAnnotationPresent(Proved.class)) rows.add(new Row(row, Mode.PROVED));
    }
    all.addAll(operationsOf(Uses.class, ".*"));
    for (String[] entry : JDK) all.addAll(operationsOf(Class.forName(entry[0]), entry[1]));
    for (Operation operation : all) {
      if (OPAQUE.matcher(operation.name()).matches()) continue;
      boolean takesAddress = operation.operandTypes().contains(long.class) && !operation.operandTypes().contains(Object.class);
      if (operation.isUnsafe() && takesAddress) continue;
      if (!operation.operandTypes().stream().allMatch(this::canMake)) continue;
      for (int i = isSummarized(operation) ? WEIGHT_OF_SUMMARIZED : 1; i > 0; i--) operations.add(operation);
    }
  }

  static boolean isApproximated(Operation operation, boolean hasSymbolicOperand) {
    return operation.target().isAnnotationPresent(Approximated.class)
        || operation.name().endsWith(".capacity") && !HAS_EXACT_CAPACITY
        || APPROXIMATED.matcher(operation.name()).matches()
        || hasSymbolicOperand && APPROXIMATED_IF_SYMBOLIC.matcher(operation.name()).matches();
  }

  static boolean isSummarized(Operation operation) {
    return SUMMARIZED.matcher(operation.name()).matches();
  }

  static boolean isLeaf(Class<?> type) {
    return type.isPrimitive() || type == String.class || List.of(Check.BOXES).contains(type);
  }

  private boolean canMake(Class<?> type) {
    return isLeaf(type) || !makersOf(type).isEmpty();
  }

  List<Operation> makersOf(Class<?> type) {
    return makersByType.computeIfAbsent(type, key -> makers.stream().filter(it -> it.resultType() == key).toList());
  }

  /** The operations whose first operand is of just this kind of object. */
  List<Operation> usersOf(Class<?> type) {
    return usersByClass.computeIfAbsent(
        type, key -> operations.stream().filter(it -> !it.isRow() && isFirstOperand(it, key)).toList());
  }

  private static boolean isFirstOperand(Operation operation, Class<?> type) {
    List<Class<?>> types = operation.operandTypes();
    return !types.isEmpty() && types.get(0) != Object.class && types.get(0).isAssignableFrom(type);
  }

  /** In an order that does not depend on the run. Of a method and its bridges, one is kept. */
  private static List<Operation> operationsOf(Class<?> owner, String names) {
    List<Executable> members = new ArrayList<>(List.of(owner.getMethods()));
    if (!Modifier.isAbstract(owner.getModifiers())) members.addAll(List.of(owner.getConstructors()));
    members.sort(Comparator.comparing(Executable::isSynthetic).thenComparing(Executable::toString));
    Map<String, Operation> found = new TreeMap<>();
    for (Executable member : members) {
      Operation operation = new Operation(owner, member);
      String name = member instanceof Method ? member.getName() : "new";
      boolean isErased = member.isSynthetic() && name.equals("compareTo");
      if (member.getDeclaringClass() == Object.class || isErased || !name.matches(names)) continue;
      found.putIfAbsent(name + operation.operandTypes(), operation);
    }
    return List.copyOf(found.values());
  }
}
