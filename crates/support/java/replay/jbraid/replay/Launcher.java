package jbraid.replay;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import jbraid.world.Readings;

/** Its arguments are `replay` or `record`, and a time limit in milliseconds. */
public final class Launcher extends Thread {
  /** The engine assumes that the stack never overflows. Untouched pages cost nothing. */
  private static final long STACK_BYTES = Long.getLong("jbraid.stack", 1L << 30);

  /** Null when recording. */
  private final Invocation invocation;

  private Launcher(Invocation invocation) {
    // The name of a JVM's own main thread is no literal.
    super(null, null, new String("main"), STACK_BYTES);
    this.invocation = invocation;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Launcher launcher = new Launcher(args[0].equals("replay") ? Exchange.readInvocation() : null);
    if (Exchange.WORLD != null) Readings.install(Exchange.WORLD);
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
    launcher.join(Long.parseLong(args[1]));
    Runtime.getRuntime().halt(1);
  }

  @Override
  public void run() {
    try {
      if (invocation == null) Recorder.recordAll();
      else invocation.run(ClassLoader.getSystemClassLoader());
    } catch (Throwable thrown) {
      if (Exchange.WORLD != null && !Readings.areUsedUp()) {
        throw Exchange.diverged("it threw " + thrown.getClass().getName() + " before it had read all inputs");
      }
      Exchange.threw(new Failure(thrown));
    }
    throw Exchange.diverged("the entry returned normally");
  }
}
