package jbraid.overlay.org.apache.commons.logging;

/** Names a type of a library. */
public interface Log_ {}
