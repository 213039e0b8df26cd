package jbraid.overlay.java.util;

/** Registers itself with SharedSecrets when it is initialized. */
public final class ImmutableCollections$Access_ {
  /** Calling this initializes the class. */
  public static void initialize() {}
}
