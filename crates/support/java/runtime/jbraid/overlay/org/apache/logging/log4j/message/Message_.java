package jbraid.overlay.org.apache.logging.log4j.message;

/** Names a type of a library. */
public interface Message_ {}
