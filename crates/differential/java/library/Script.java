import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Straight-line code for the engine, an instruction a line. src/library/script.rs reads it. */
final class Script {
  private static final Map<String, String> DESCRIPTORS = new HashMap<>();

  static {
    for (Method method : Check.class.getMethods()) {
      DESCRIPTORS.put(method.getName(), Operation.descriptor(method));
    }
  }

  /** A value that the code holds. */
  record Variable(int number) {}

  final StringBuilder lines = new StringBuilder();
  private final int[] variables;

  Script() {
    variables = new int[1];
  }

  /** A script that will run among the lines of another. */
  Script(Script other) {
    variables = other.variables;
  }

  /** Says what the next lines are about. A script may be cut short before any note. */
  void note(String text) {
    lines.append("note ").append(text).append('\n');
  }

  /** Calls a method of {@link Check}. Gives its result, if it has one. */
  Variable check(String name, Object... operands) {
    Arrays.stream(operands).forEach(this::push);
    String descriptor = DESCRIPTORS.get(name);
    lines.append("check ").append(name).append(' ').append(descriptor).append('\n');
    return descriptor.endsWith("V") ? null : store();
  }

  /** The operands and the result are boxed, and an exception becomes a {@link Check.Thrown}. */
  Variable attempt(Operation operation, Variable[] operands) {
    Arrays.stream(operands).forEach(this::push);
    lines.append("attempt ").append(operation.reference()).append('\n');
    return store();
  }

  /** A literal string, or null. */
  Variable constant(String text) {
    push(text);
    return store();
  }

  private Variable store() {
    lines.append("store v").append(variables[0]).append('\n');
    return new Variable(variables[0]++);
  }

  private void push(Object operand) {
    if (operand == null) {
      lines.append("null");
    } else if (operand instanceof Variable variable) {
      lines.append("load v").append(variable.number);
    } else if (operand instanceof String text) {
      lines.append("text ");
      for (char unit : text.toCharArray()) HexFormat.of().toHexDigits(unit).chars().forEach(lines::appendCodePoint);
    } else {
      lines.append(operand instanceof Long ? "long " : "int ").append(Check.bits(operand));
    }
    lines.append('\n');
  }
}
