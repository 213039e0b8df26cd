package jbraid.overlay.java.lang;

import java.util.ArrayList;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Chance;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** With one thread, the variable holds its own value. */
final class ThreadLocal_ {
  /** Those that may have a {@code childValue} of the program's, and have had a value; or null. */
  private static ArrayList<ThreadLocal_> inherited;

  private Object onlyValue;
  private boolean hasValue;
  private boolean isInherited;

  /** The JDK's initializer serves the tables of other threads. */
  static void clinit$() {}

  @Replace
  static int nextHashCode() {
    return 0;
  }

  native Object initialValue();

  @Replace
  Object get() {
    if (!hasValue) hold(initialValue());
    return onlyValue;
  }

  @Replace
  void set(Object value) {
    hold(value);
  }

  private void hold(Object value) {
    onlyValue = value;
    hasValue = true;
    Object self = this;
    if (isInherited || !(self instanceof InheritableThreadLocal) || Members.isJdk(getClass())) return;
    isInherited = true;
    if (inherited == null) inherited = new ArrayList<>();
    inherited.add(this);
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

  /** Computes the values of a new thread, in any order, for what that does besides. */
  static void bequeath() {
    if (inherited == null) return;
    // The JDK's table holds the variables weakly.
    Assumptions.referencesKept();
    ArrayList<ThreadLocal_> waiting = new ArrayList<>();
    for (ThreadLocal_ variable : inherited) {
      if (variable.hasValue) waiting.add(variable);
    }
    int count = countWithValues();
    while (!waiting.isEmpty()) {
      int next = 0;
      while (next + 1 < waiting.size() && Chance.anyBoolean()) next++;
      ThreadLocal_ variable = waiting.remove(next);
      variable.childValue(variable.onlyValue);
      boolean isSame = count == countWithValues();
      for (ThreadLocal_ other : waiting) isSame &= other.hasValue;
      if (!isSame) throw Native.unsupported("a childValue that adds or removes an inherited value");
    }
  }

  private static int countWithValues() {
    int count = 0;
    for (ThreadLocal_ variable : inherited) count += variable.hasValue ? 1 : 0;
    return count;
  }

  native Object childValue(Object value);
}
