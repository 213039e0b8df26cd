package jbraid.checks;

/** The finding of {@code --checks overflow}. It ends the run, and is never thrown. */
public final class Overflow extends Error {
  private static final long serialVersionUID = 1;

  Overflow(String message) {
    super(message);
  }
}
