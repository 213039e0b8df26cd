package jbraid.overlay.org.slf4j.helpers;

/** Names a type of a library. */
public final class BasicMarkerFactory_ {}
