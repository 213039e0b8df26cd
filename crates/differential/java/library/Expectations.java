import java.lang.reflect.Array;
import java.util.List;
import java.util.StringJoiner;

/** Writes the code that holds one of the engine's values against the JVM's. */
final class Expectations {
  /** The prover would generalize a longer loop, and symbolic units are slow to compare. */
  private static final int SYMBOLIC_WINDOW = 12;

  private static final int ITEM_WINDOW = 10;
  private static final int LONGEST_SHOWN = 80;

  private final Script script;
  private final int window;

  Expectations(Script script, Mode mode) {
    this.script = script;
    window = mode == Mode.CONCRETE ? Integer.MAX_VALUE : SYMBOLIC_WINDOW;
  }

  /** An object of any other class than a box, text or list is compared by {@code toString}, if asked. */
  void expect(Script.Variable actual, Object expected, boolean prints) {
    if (expected == null) {
      script.check("isNull", actual);
    } else if (expected instanceof String text) {
      script.check("isText", actual, text, window);
    } else if (kindOf(expected) >= 0) {
      script.check("isNumber", actual, kindOf(expected), Check.bits(expected));
    } else if (expected instanceof Check.Thrown thrown) {
      expectException(script.check("exception", actual), thrown.exception());
    } else if (expected instanceof List<?> list) {
      expect(actual, list.toArray(), prints);
    } else if (expected.getClass().isArray()) {
      int length = Array.getLength(expected);
      Script.Variable items = script.check("items", actual, length);
      for (int i = 0; i < length; i++) {
        if (i == ITEM_WINDOW) i = Math.max(i, length - ITEM_WINDOW);
        expect(script.check("item", items, i), Array.get(expected, i), prints);
      }
    } else if (prints) {
      expect(script.check("printed", actual), expected.toString(), false);
    } else {
      script.check("isObject", actual);
    }
  }

  /** Leaves the comparison inexact, since a JVM has some freedom in a message and a cause. */
  private void expectException(Script.Variable actual, Throwable expected) {
    script.check("isText", script.check("className", actual), Check.className(expected), Integer.MAX_VALUE);
    script.check("beExact", false);
    expect(script.check("message", actual), expected.getMessage(), false);
    expect(script.check("className", script.check("cause", actual)), Check.className(expected.getCause()), false);
  }

  /** The place in {@link Check#BOXES}, or -1. */
  static int kindOf(Object value) {
    return value == null ? -1 : List.of(Check.BOXES).indexOf(value.getClass());
  }

  /** A value for a reader, in ASCII on one line. */
  static String shown(Object value) {
    if (value instanceof Check.Thrown thrown) {
      return "throws " + shown(thrown.exception().toString()) + " by " + Check.className(thrown.exception().getCause());
    }
    if (value instanceof Character unit) return "'" + escaped(unit.toString()) + "'";
    if (value instanceof String text) {
      if (text.length() <= LONGEST_SHOWN) return '"' + escaped(text) + '"';
      return shown(text.substring(0, 50)) + "..." + shown(text.substring(text.length() - 20)) + " (" + text.length() + ")";
    }
    if (value instanceof List<?> list) return shown(list.toArray());
    if (value == null || kindOf(value) >= 0) return String.valueOf(value);
    if (!value.getClass().isArray()) return value instanceof Class<?> ? value.toString() : value.getClass().getName();
    StringJoiner items = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < Math.min(Array.getLength(value), 20); i++) items.add(shown(Array.get(value, i)));
    return items + (Array.getLength(value) > 20 ? " (" + Array.getLength(value) + ")" : "");
  }

  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char unit : text.toCharArray()) {
      escaped.append(unit >= ' ' && unit <= '~' ? String.valueOf(unit) : String.format("\\u%04x", (int) unit));
    }
    return escaped.toString();
  }
}
