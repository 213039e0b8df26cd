package jbraid.overlay.java.lang;

final class Byte_ {
  /** Whether {@code valueOf} took this box from its cache. The engine sets and reads it. */
  private boolean isCached;
}
