package jbraid.overlay.org.slf4j.event;

/** Names a type of a library. */
public final class Level_ {}
