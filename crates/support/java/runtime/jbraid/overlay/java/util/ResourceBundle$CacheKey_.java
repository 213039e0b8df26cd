package jbraid.overlay.java.util;

/** Names a type that the JDK does not export. */
final class ResourceBundle$CacheKey_ {
  long expirationTime;
}
