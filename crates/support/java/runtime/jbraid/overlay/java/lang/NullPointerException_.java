package jbraid.overlay.java.lang;

import jbraid.runtime.Replace;

/**
 * A JVM describes only the null pointers that it detects itself, and the engine gives those their
 * message when it raises them.
 */
final class NullPointerException_ {
  @Replace
  String getExtendedNPEMessage() {
    return null;
  }
}
