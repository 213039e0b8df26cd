package jbraid.checks;

/** The probes of the termination check, as the engine sees them. It compares whole states. */
public final class Repeats {
  private Repeats() {}

  public static native void note(int variable);

  public static native void note(long variable);

  public static native void note(float variable);

  public static native void note(double variable);

  public static native void atLoop(String place, String variables);

  public static native void atCall(String place, String variables);

  private static native void fail();
}
