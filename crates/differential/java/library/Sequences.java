import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;

/**
 * Generates sequences and runs them on this JVM. Its arguments are the tables of rows.
 *
 * <p>Its first line of output is the number of rows. Each line of input is "seed N" or "row N". The
 * answer is a line with the mode, the script, and an empty line.
 */
public final class Sequences {
  public static void main(String[] tables) throws Exception {
    var answers = new PrintStream(new FileOutputStream(FileDescriptor.out));
    var requests = new BufferedReader(new InputStreamReader(System.in));
    Catalogue catalogue = new Catalogue(List.of(tables));
    Failures.heat();
    // As if they came from the command line.
    System.setProperty("user.role", new String("tester"));
    System.setProperty("jdk.own", new String("true"));
    answers.println(catalogue.rows.size());
    for (String request; (request = requests.readLine()) != null; ) {
      // A sequence may print to it, or close it.
      System.setOut(new PrintStream(OutputStream.nullOutputStream()));
      long number = Long.parseLong(request.substring(request.indexOf(' ') + 1));
      Sequence sequence =
          request.startsWith("row") ? Sequence.ofRow(catalogue, (int) number) : Sequence.of(catalogue, number);
      answers.write((sequence.mode + "\n" + sequence.trace.script() + "\n").getBytes());
    }
  }
}
