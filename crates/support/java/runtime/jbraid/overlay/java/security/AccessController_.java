package jbraid.overlay.java.security;

import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import jbraid.runtime.Replace;

/** With no security manager, a privileged action is a plain call. */
final class AccessController_ {
  @Replace
  static <T> T doPrivileged(PrivilegedAction<T> action) {
    return action.run();
  }

  @Replace
  static <T> T doPrivileged(PrivilegedExceptionAction<T> action) throws PrivilegedActionException {
    try {
      return action.run();
    } catch (RuntimeException unchecked) {
      throw unchecked;
    } catch (Exception checked) {
      throw new PrivilegedActionException(checked);
    }
  }
}
