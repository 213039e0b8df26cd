import java.util.Random;

/** Generated regular expressions and format strings. */
final class Templates {
  /** Separators with a fast path, and patterns on which the JDK's matcher is peculiar. */
  private static final String[] PATTERNS = {
    ",", " ", "\\.", "a", "", ".?", "a?", "\\s*", "\\s+", "(.)\\1", "(?i)(.)\\1", "(?iu)(?<x>.)\\k<x>", "(a|b)*", "(.)+", "\\X",
    "(?c:[a\u00e9])", "(?<=.)", "(", "[a-c]+\\d?|-"
  };
  private static final String[] ATOMS = {
    "a", "a", "b", "ab", ",", ".", ".", "\\d", "\\w", "\\s", "[a-c]", "[^a]", "\\p{L}", "\u00e9", "\ud83d\ude00", "\\R"
  };
  private static final String[] ANCHORS = {"^", "$", "$", "\\b", "\\z", "\\Z", "\\G", "\\1"};
  private static final String[] GROUPS = {"(", "(", "(", "(?:", "(?:", "(?i:", "(?=", "(?!", "(?>", "(?<="};
  private static final String[] COUNTS = {"", "", "", "", "?", "*", "+", "{2}", "{1,2}", "??", "*?", "+?", "*+"};
  private static final String[] FLAGS = {"", "", "", "", "", "(?i)", "(?s)", "(?m)", "(?iu)"};
  private static final String[] SPECIFIERS = {
    "%s", "%s", "%s", "%<s", "%d", "%%", "%n", "a ", "%5s", "%-3s", "%.1s", "%05d", "%x", "%c", "%b", "%.2f", "%2$s", "%0s", "%"
  };

  private final Random dice;
  private final Samples samples;

  Templates(Random dice) {
    this.dice = dice;
    samples = new Samples(dice);
  }

  String pattern() {
    return dice.nextInt(3) == 0 ? samples.oneOf(PATTERNS) : samples.oneOf(FLAGS) + alternatives(2);
  }

  String format() {
    StringBuilder format = new StringBuilder();
    for (int left = dice.nextInt(4); left > 0; left--) format.append(samples.oneOf(SPECIFIERS));
    return format.toString();
  }

  private String alternatives(int depth) {
    StringBuilder pattern = new StringBuilder();
    for (int left = dice.nextInt(1, 2 + depth); left > 0; left--) pattern.append(piece(depth));
    return dice.nextInt(5) == 0 ? pattern + "|" + piece(depth) : pattern.toString();
  }

  private String piece(int depth) {
    if (dice.nextInt(10) == 0) return samples.oneOf(ANCHORS);
    boolean isGroup = depth > 0 && dice.nextInt(4) == 0;
    return (isGroup ? samples.oneOf(GROUPS) + alternatives(depth - 1) + ")" : samples.oneOf(ATOMS)) + samples.oneOf(COUNTS);
  }
}
