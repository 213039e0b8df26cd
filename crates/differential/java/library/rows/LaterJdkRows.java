// java: 22
import java.util.*;

/** Pattern switches, and methods that later JDKs added. */
public class LaterJdkRows {
  enum Level implements Token { LOW, HIGH { } }

  sealed interface Token permits Level, Value, Sum {}

  record Value(int number) implements Token {}

  record Sum(Token left, Token right) implements Token {}

  record Broken(int part) {
    public int part() { return 10 / part; }
  }

  static Object pick(int which, int a) {
    return new Object[] {null, a, (long) a, "a", (char) a, new int[] {a}, Level.HIGH, List.of()}[which];
  }

  static int evaluate(Token token) {
    return switch (token) {
      case Level.LOW -> 0;
      case Level.HIGH -> 100;
      case Value(int number) when number < 0 -> -1;
      case Value(int number) -> number;
      case Sum(Value(int left), Level _) -> left;
      case Sum(Token left, Token right) -> evaluate(left) + evaluate(right);
    };
  }

  public static Object nested(int a, @In({0, 1}) int level) {
    Token constant = Level.values()[level];
    return evaluate(new Sum(new Sum(new Value(a), constant), new Sum(constant, new Value(a))));
  }

  public static Object types(@In({0, 7}) int which, int a) {
    return switch (pick(which, a)) {
      case null -> -1;
      case Integer it when it > 9 -> 0;
      case Number it -> it.intValue();
      case String _, Character _ -> 2;
      case int[] it -> it[0];
      case Level it -> it.ordinal();
      default -> 4;
    };
  }

  public static Object constants(int a, char unit) {
    int number = switch ((Integer) a) { case 1, 2 -> 0; case Integer it when it < 0 -> 1; default -> 2; };
    return number + switch ((Character) unit) { case 'a' -> 10; case Character _ -> 20; };
  }

  public static Object strings(String text) {
    return switch (text) { case "a", "ab" -> 0; case String it when it.isEmpty() -> 1; default -> 2; };
  }

  public static Object enums(@In({0, 2}) int level, boolean guard) {
    return switch (level == 2 ? null : Level.values()[level]) { case LOW -> 0; case Level _ when guard -> 1; case HIGH -> 2; };
  }

  public static Object throwingAccessor(int a) { return new Broken(a) instanceof Broken(int part) ? part : -1; }
  public static Object reversed(int a) { return new LinkedHashSet<>(List.of(1, a, 2)).reversed().getFirst(); }
  public static Object ends(int a) { var it = new ArrayList<>(List.of(1, 2)); it.addFirst(a); return it.reversed(); }
  @Approximated public static Object threadId() { return Thread.currentThread().threadId(); }
}
