package jbraid.overlay.java.lang;

import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;

/** Identity hashes and cloning. Waiting and notifying stay native, and so are gaps. */
class Object_ {
  @Replace
  @Override
  public int hashCode() {
    return Native.identityHash(Raised.hashedAs(this));
  }

  @Replace
  @Override
  protected Object clone() throws CloneNotSupportedException {
    if (!(this instanceof Cloneable)) {
      throw new CloneNotSupportedException(new String(getClass().getName()));
    }
    return Native.shallowCopy(this);
  }
}
