package jbraid.overlay.org.slf4j.spi;

/** Names a type of a library. */
public interface MDCAdapter_ {}
