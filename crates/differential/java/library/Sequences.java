import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/**
 * Generates sequences and runs them on this JVM. Its arguments are the tables of rows.
 *
 * <p>Its first line of output is the number of rows. Each line of input is "seed N" or "row N". The
 * answer is a line with the mode, the script, and an empty line. After the mode "ENDLESS", the JVM ends.
 */
public final class Sequences {
  /** A generated pattern can backtrack for years, and nothing but halting stops that. */
  private static final long MOST_MILLISECONDS = 10_000;

  public static void main(String[] tables) throws Exception {
    var answers = new PrintStream(new FileOutputStream(FileDescriptor.out));
    var requests = new BufferedReader(new InputStreamReader(System.in));
    Catalogue catalogue = new Catalogue(List.of(tables));
    Failures.heat();
    // As if they came from the command line.
    System.setProperty("user.role", new String("tester"));
    System.setProperty("jdk.own", new String("true"));
    answers.println(catalogue.rows.size());
    var watch = new Timer("watch", true);
    for (String request; (request = requests.readLine()) != null; ) {
      // A sequence may print to it, or close it.
      System.setOut(new PrintStream(OutputStream.nullOutputStream()));
      long number = Long.parseLong(request.substring(request.indexOf(' ') + 1));
      TimerTask alarm = alarm(answers);
      watch.schedule(alarm, MOST_MILLISECONDS);
      Sequence sequence =
          request.startsWith("row") ? Sequence.ofRow(catalogue, (int) number) : Sequence.of(catalogue, number);
      // It is too late to cancel once the alarm has begun to answer.
      while (!alarm.cancel()) Thread.sleep(MOST_MILLISECONDS);
      answers.write((sequence.mode + "\n" + sequence.trace.script() + "\n").getBytes());
    }
  }

  private static TimerTask alarm(PrintStream answers) {
    return new TimerTask() {
      @Override
      public void run() {
        answers.print("ENDLESS\n\n");
        answers.flush();
        Runtime.getRuntime().halt(0);
      }
    };
  }
}
