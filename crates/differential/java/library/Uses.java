import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** Calls that show what a single one of the JDK's would hide: callbacks, laziness, and the state after a match. */
public final class Uses {
  private Uses() {}

  /** How many elements a pipeline really ran for. */
  public static int visited(IntStream stream) {
    int[] visits = {0};
    stream.peek(it -> visits[0]++).count();
    return visits[0];
  }

  public static int[] editedWhileRead(StringBuilder builder, @In({0, 3}) int index, boolean overwrites) {
    IntStream units = index % 2 == 0 ? builder.chars() : builder.codePoints();
    return units.limit(4).peek(it -> { if (overwrites) builder.setCharAt(index, 'z'); else builder.append('z'); }).toArray();
  }

  /** How often a builder calls the methods of the program's own text. */
  @Approximated
  public static int reads(StringBuilder builder, @In({0, 3}) String text, @In({0, 2}) int way) {
    Make.Letters letters = new Make.Letters(text, -1);
    if (way == 0) builder.append(letters);
    else if (way == 1) builder.insert(0, letters);
    else new StringBuilder(letters);
    return letters.reads;
  }

  public static int[] found(Matcher matcher) {
    return matcher.find() ? bounds(matcher) : null;
  }

  public static int[] matched(Matcher matcher) {
    return matcher.matches() ? bounds(matcher) : null;
  }

  public static int[] foundInRegion(Matcher matcher, @In({0, 2}) int from, @In({2, 4}) int to) {
    return found(matcher.region(from, to));
  }

  /** Of the whole match and of its first two groups. */
  private static int[] bounds(Matcher matcher) {
    int first = Math.min(matcher.groupCount(), 1);
    int second = Math.min(matcher.groupCount(), 2);
    return new int[] {matcher.start(), matcher.end(), matcher.start(first), matcher.end(first), matcher.start(second), matcher.end(second)};
  }

  @Approximated
  public static List<Object> twoExceptions(Throwable first, Throwable second) {
    first.printStackTrace(System.out);
    return List.of(first == second, first.hashCode() == second.hashCode(), first.equals(second));
  }
}
