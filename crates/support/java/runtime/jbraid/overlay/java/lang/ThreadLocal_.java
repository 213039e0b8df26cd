package jbraid.overlay.java.lang;

import jbraid.runtime.Replace;

/** With one thread, the variable holds its own value. */
final class ThreadLocal_ {
  private Object onlyValue;
  private boolean hasValue;

  /** The JDK's initializer serves the tables of other threads. */
  static void clinit$() {}

  @Replace
  static int nextHashCode() {
    return 0;
  }

  native Object initialValue();

  @Replace
  Object get() {
    if (!hasValue) {
      onlyValue = initialValue();
      hasValue = true;
    }
    return onlyValue;
  }

  @Replace
  void set(Object value) {
    onlyValue = value;
    hasValue = true;
  }

  @Replace
  void remove() {
    onlyValue = null;
    hasValue = false;
  }

  @Replace
  boolean isPresent() {
    return hasValue;
  }
}
