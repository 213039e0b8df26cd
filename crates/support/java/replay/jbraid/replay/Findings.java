package jbraid.replay;

import java.util.Arrays;

/** Ends a replay with a finding that no handler of the program gets to see. */
public final class Findings {
  private Findings() {}

  public static void report(Throwable finding) {
    StackTraceElement[] frames = finding.getStackTrace();
    int probes = 0;
    while (frames[probes].getClassName().startsWith("jbraid.checks.")) probes++;
    finding.setStackTrace(Arrays.copyOfRange(frames, probes, frames.length));
    Exchange.threw(new Failure(finding));
  }
}
