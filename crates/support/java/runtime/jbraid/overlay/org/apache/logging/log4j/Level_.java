package jbraid.overlay.org.apache.logging.log4j;

/** Names a type of a library. */
public final class Level_ {}
