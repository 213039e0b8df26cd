package jbraid.runtime;

/** A test has no report. */
public final class Assumptions {
  public static void enoughMemory() {}
}
