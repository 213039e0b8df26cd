package jbraid.overlay.org.slf4j;

/** Names a type of a library. */
public interface Logger_ {}
