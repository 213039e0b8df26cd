package jbraid.overlay.org.apache.logging.log4j.util;

/** Names a type of a library. */
public interface Supplier_ {
  Object get();
}
