package jbraid.overlay.java.util;

/** Names a type that the JDK does not export. */
public final class ImmutableCollections$SetN_ {
  /** With gaps. */
  public Object[] elements;
}
