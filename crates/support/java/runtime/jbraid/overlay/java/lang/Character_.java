package jbraid.overlay.java.lang;

final class Character_ {
  /** Whether {@code valueOf} took this box from its cache. The engine sets and reads it. */
  private boolean isCached;
}
