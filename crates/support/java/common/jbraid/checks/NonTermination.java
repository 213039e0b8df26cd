package jbraid.checks;

/** The finding of {@code --checks termination}. It ends the run, and is never thrown. */
public final class NonTermination extends Error {
  private static final long serialVersionUID = 1;

  NonTermination(String message) {
    super(message);
  }
}
