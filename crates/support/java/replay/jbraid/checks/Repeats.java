package jbraid.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import jbraid.replay.Findings;

/**
 * The probes of the termination check, as a real JVM sees them. They watch the one place at which
 * the engine saw a whole state repeat, and confirm that the run keeps coming back there with the
 * same numbers in its variables.
 */
public final class Repeats {
  /** Null unless the replay is of a repeating state. */
  private static final String WATCHED =
      NonTermination.class.getName().equals(System.getProperty("jbraid.finding"))
          ? System.getProperty("jbraid.place")
          : null;

  private static final int ENOUGH_RETURNS = 1000;

  /** Where a round takes long, fewer returns will do once this time has passed. */
  private static final long ENOUGH_NANOS = 200_000_000;

  private static final int FEWEST_RETURNS = 3;

  private static final List<Number> NOTED = new ArrayList<>();

  // Brent's search for a cycle: the values are saved at each visit whose number is a power of two.
  private static List<Number> saved;
  private static long visits;
  private static long savedAt;
  private static int returns;

  private Repeats() {}

  public static void note(int variable) {
    if (WATCHED != null) NOTED.add(variable);
  }

  public static void note(long variable) {
    if (WATCHED != null) NOTED.add(variable);
  }

  public static void note(float variable) {
    if (WATCHED != null) NOTED.add(variable);
  }

  public static void note(double variable) {
    if (WATCHED != null) NOTED.add(variable);
  }

  public static void atLoop(String place, String variables) {
    visit(place, variables, "the loop never ends: it keeps coming back to the same state");
  }

  public static void atCall(String place, String variables) {
    visit(place, variables, "the recursion never ends: it keeps coming back to the same state");
  }

  private static void visit(String place, String variables, String message) {
    if (place.equals(WATCHED)) {
      if (NOTED.equals(saved) && isEnough(++returns)) {
        Findings.report(new NonTermination(message + values(variables.split(";"))));
      }
      if (Long.bitCount(++visits) == 1 && !NOTED.equals(saved)) {
        saved = new ArrayList<>(NOTED);
        savedAt = System.nanoTime();
        returns = 0;
      }
    }
    NOTED.clear();
  }

  private static boolean isEnough(int returns) {
    return returns >= ENOUGH_RETURNS
        || returns >= FEWEST_RETURNS && System.nanoTime() - savedAt >= ENOUGH_NANOS;
  }

  private static String values(String[] names) {
    StringJoiner values = new StringJoiner(", ", ", with ", "").setEmptyValue("");
    for (int i = 0; i < saved.size(); i++) values.add(names[i] + " = " + saved.get(i));
    return values.toString();
  }
}
