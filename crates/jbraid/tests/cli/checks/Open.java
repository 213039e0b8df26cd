import java.util.Collections;
import java.util.Iterator;
import java.util.ListIterator;
import java.util.stream.Stream;
import org.sosy_lab.sv_benchmarks.Verifier;

/** Each method may run for ever, but no state of it is seen to repeat. */
public class Open {
  private static volatile boolean isDone;

  private Open() {}

  public static void toTheLimit(int last) {
    for (int i = 0; i <= last; i++) {}
  }

  public static void asksAgain() {
    while (Verifier.nondetBoolean()) {}
  }

  public static void waits() {
    while (!isDone) {}
  }

  public static void endlessIterator() {
    Iterable<String> names = Stream.generate(() -> Verifier.nondetString())::iterator;
    for (String name : names) if (name.isEmpty()) return;
  }

  public static void endlessInTheLibrary(int n) {
    long[] count = {0};
    if (n > 0) Stream.generate(() -> "a").forEach(name -> count[0]++);
  }

  public static void goesBack(int n) {
    ListIterator<String> both = Collections.nCopies(Math.max(n, 0), "a").listIterator();
    Iterator<String> names = both;
    while (names.hasNext()) {
      names.next();
      if (Verifier.nondetBoolean()) both.previous();
    }
  }

  public static void takesTurns(int a, int b) {
    while (a > 0 && b > 0) {
      if (Verifier.nondetBoolean()) { a--; b++; } else { a++; b--; }
    }
  }

  public static void ping(int n) {
    if (n > 0) pong(n - 1);
  }

  private static void pong(int n) {
    ping(n + 1);
  }
}
