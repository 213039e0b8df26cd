package jbraid.replay;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Runs one entry on recorded inputs. Its argument is a time limit in milliseconds. */
public final class Launcher extends Thread {
  /** The engine assumes that the stack never overflows. Untouched pages cost nothing. */
  private static final long STACK_BYTES = 1L << 30;

  private final Entry entry;

  private Launcher(Entry entry) {
    super(null, null, "main", STACK_BYTES);
    this.entry = entry;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Launcher launcher = new Launcher(Exchange.readEntry());
    PrintStream console = System.err;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    try {
      launcher.start();
    } catch (OutOfMemoryError noStack) {
      console.println(noStack);
      Runtime.getRuntime().halt(1);
    }
    // jbraid kills an overdue replay; this limit is for when jbraid itself was killed.
    launcher.join(Long.parseLong(args[0]));
    Runtime.getRuntime().halt(1);
  }

  @Override
  public void run() {
    try {
      entry.call();
    } catch (Throwable thrown) {
      Exchange.threw(new Failure(thrown));
    }
    throw Exchange.diverged("the entry returned normally");
  }
}
