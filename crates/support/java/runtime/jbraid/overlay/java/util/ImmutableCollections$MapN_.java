package jbraid.overlay.java.util;

/** Names a type that the JDK does not export. */
public final class ImmutableCollections$MapN_ {
  /** Keys and values in turn, with gaps. */
  public Object[] table;
}
