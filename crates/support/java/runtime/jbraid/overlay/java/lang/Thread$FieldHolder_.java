package jbraid.overlay.java.lang;

/** Names a type of the JDK, from version 19 on, that is not public. */
final class Thread$FieldHolder_ {}
