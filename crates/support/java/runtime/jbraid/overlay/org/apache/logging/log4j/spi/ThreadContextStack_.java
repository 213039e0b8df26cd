package jbraid.overlay.org.apache.logging.log4j.spi;

/** Names a type of a library. */
public interface ThreadContextStack_ {}
