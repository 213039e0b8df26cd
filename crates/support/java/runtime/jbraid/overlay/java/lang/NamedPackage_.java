package jbraid.overlay.java.lang;

/** Names a type that the JDK does not export. */
final class NamedPackage_ {
  native String packageName();
}
