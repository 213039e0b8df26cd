package jbraid.overlay.jdk.internal.reflect;

/** Names a type that the JDK does not export. */
public interface FieldAccessor_ {}
