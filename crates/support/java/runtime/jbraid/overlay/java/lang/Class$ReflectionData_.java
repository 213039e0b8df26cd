package jbraid.overlay.java.lang;

/** Names a type of the JDK that is not public. */
final class Class$ReflectionData_ {
  Class$ReflectionData_(int redefinitions) {}
}
