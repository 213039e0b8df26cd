package jbraid.overlay.jdk.internal.access;

/** Names a type that the JDK does not export. */
interface JavaLangReflectAccess_ {}
