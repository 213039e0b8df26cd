import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Makes calls on this JVM, and writes the script that makes them on the engine and compares. */
final class Trace {
  /** The prover is told the length of a longer text, and so many units at each end. */
  private static final int PINNED_AT_EACH_END = 12;

  /** An operand or a result: what it is on this JVM, and where the script keeps it. */
  record Value(Object real, Script.Variable variable, boolean isSymbolic) {
    @Override
    public String toString() {
      return "v" + variable.number();
    }
  }

  private final Mode mode;
  private final Script calls = new Script();
  private final Script pins;
  private final Script checks;
  private final Expectations expectations;

  /** The objects so far, which a result may be the same as. */
  private final List<Value> objects = new ArrayList<>();

  /** From here on, digits and the identity of strings are approximated. */
  private boolean hasSymbolicFloat, hasInterned;

  /** Whether a call may make the engine leave open if equal symbolic strings are one, on all its paths. */
  private boolean mayShareStrings;

  Trace(Mode mode) {
    this.mode = mode;
    pins = mode == Mode.FREE ? new Script(calls) : calls;
    checks = mode == Mode.FREE ? new Script(calls) : calls;
    expectations = new Expectations(checks, mode);
  }

  String script() {
    String lines = mode == Mode.FREE ? calls.lines.toString() + pins.lines + checks.lines : calls.lines.toString();
    return mayShareStrings ? lines.replace("check areTwoTexts ", "check mayBeTwoTexts ") : lines;
  }

  /** A box, a string or null. A string is the literal, or a new one. */
  Value constant(Object real, boolean isLiteral) {
    Script.Variable variable;
    if (real instanceof String text) {
      String copy = (String) Check.copyOfText(text);
      real = isLiteral ? copy.intern() : copy;
      variable = isLiteral ? calls.constant(text) : calls.check("copyOfText", text);
    } else if (real == null) {
      variable = calls.constant(null);
    } else {
      variable = calls.check("number", Expectations.kindOf(real), Check.bits(real));
      real = Check.number(Expectations.kindOf(real), Check.bits(real));
    }
    return introduce(new Value(real, variable, false), real instanceof String && !isLiteral ? "new " : "");
  }

  /** The bounds hold of a number or of a length until it is pinned. They may be null. */
  Value input(Object real, long[] bounds) {
    int kind = Expectations.kindOf(real);
    Script.Variable variable = kind < 0 ? calls.check("anyText") : calls.check("anyNumber", kind);
    if (bounds != null && mode == Mode.FREE) calls.check("assumeWithin", variable, bounds[0], bounds[1]);
    if (real instanceof String text) {
      pins.check("assumeWithin", variable, (long) text.length(), (long) text.length());
      for (int i = 0; i < text.length(); i++) {
        if (mode == Mode.PROVED && i == PINNED_AT_EACH_END) i = Math.max(i, text.length() - PINNED_AT_EACH_END);
        pins.check("assumeUnit", variable, i, (int) text.charAt(i));
      }
    } else {
      pins.check("assumeNumber", variable, Check.bits(real));
    }
    hasSymbolicFloat |= real instanceof Float || real instanceof Double;
    Object own = kind < 0 ? Check.copyOfText(real) : Check.number(kind, Check.bits(real));
    return introduce(new Value(own, variable, true), "symbolic ");
  }

  private Value introduce(Value value, String remark) {
    calls.note(value + " = " + remark + Expectations.shown(value.real));
    objects.add(value);
    return value;
  }

  /** Null, and nothing is written, if the JVM ran out of stack or memory. */
  Value call(Operation operation, List<Value> operands) {
    Object real = operation.attempt(operands.stream().map(Value::real).toArray());
    if (real instanceof Check.Thrown thrown && thrown.exception() instanceof VirtualMachineError) return null;
    boolean isSymbolic = operands.stream().anyMatch(Value::isSymbolic);
    StringJoiner listed = new StringJoiner(", ", "(", ")");
    operands.forEach(it -> listed.add(it.toString()));
    calls.note("call " + operation.name() + Operation.descriptor(operation.target()) + " on " + listed);
    Script.Variable[] variables = operands.stream().map(Value::variable).toArray(Script.Variable[]::new);
    Value result = new Value(real, calls.attempt(operation, variables), isSymbolic);

    // The name of a logger may be any equal string, as an interned one may.
    hasInterned |= operation.name().endsWith(".intern") || operation.name().contains("LoggingRows.");
    mayShareStrings |= mode != Mode.CONCRETE && (hasInterned || real instanceof Check.Thrown || operation.isRow());
    boolean isExact = mode != Mode.PROVED && !Catalogue.isApproximated(operation, mode != Mode.CONCRETE);
    isExact &= !hasSymbolicFloat || operation.isRow() || operation.owner().getName().endsWith("Math");
    expect(result, isExact, operation.isRow());
    hasSymbolicFloat |= isSymbolic && (real instanceof Float || real instanceof Double);
    if (!operation.resultType().isPrimitive()) expectIdentity(result, isExact && !hasInterned, operation.isRow());
    for (Value operand : operands) {
      if (Check.snapshot(operand.real) != operand.real) expect(operand, isExact, false);
    }
    return result;
  }

  private void expect(Value value, boolean isExact, boolean prints) {
    Object snapshot = prints ? value.real : Check.snapshot(value.real);
    Script.Variable variable = snapshot == value.real ? value.variable : calls.check("snapshot", value.variable);
    checks.note("  " + value + (isExact ? " is " : " may be ") + Expectations.shown(snapshot));
    checks.check("beExact", isExact);
    if (value.real instanceof CharSequence && snapshot instanceof Object[] parts) {
      Script.Variable items = checks.check("items", variable, 2);
      expectations.expect(checks.check("item", items, 0), parts[0], false);
      checks.check("beExact", isExact && Catalogue.HAS_EXACT_CAPACITY);
      expectations.expect(checks.check("item", items, 1), parts[1], false);
    } else {
      expectations.expect(variable, snapshot, prints);
    }
  }

  /** Compares with each earlier object that is alike, and a string with its literal. */
  private void expectIdentity(Value value, boolean isExact, boolean isOfRow) {
    Object real = value.real;
    if (real == null || real instanceof Check.Thrown || isOfRow && !(real instanceof String)) return;
    isExact &= !(real instanceof Throwable);
    Stream<Value> alike = objects.stream().filter(it -> it.real != null && it.real.getClass() == real.getClass());
    if (real instanceof String || Expectations.kindOf(real) >= 0) alike = alike.filter(it -> it.real.equals(real));
    for (Value other : alike.toList()) expectSame(value, other.variable, other.toString(), real == other.real, isExact);
    if (real instanceof String text) {
      expectSame(value, text, "the literal", text == ((String) Check.copyOfText(text)).intern(), isExact);
    }
    objects.add(value);
  }

  private void expectSame(Value value, Object other, String name, boolean isSame, boolean isExact) {
    checks.note("  " + value + (isSame ? " == " : " != ") + name + (isExact ? "" : " may hold"));
    checks.check("beExact", isExact);
    if (value.real instanceof String && !isSame) checks.check("areTwoTexts", value.variable, other);
    else checks.check("isSame", value.variable, other, isSame);
  }
}
