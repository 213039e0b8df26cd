package jbraid.overlay.java.lang.reflect;

import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import jbraid.overlay.jdk.internal.reflect.Reflection_;
import jbraid.runtime.Members;
import jbraid.runtime.Messages;
import jbraid.runtime.Modules;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The program's own members can be made accessible, and the JDK's only if they are public. */
final class AccessibleObject_ {
  @Replace
  boolean verifyAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
    return Reflection_.verifyMemberAccess(caller, owner, target, modifiers);
  }

  @Replace
  boolean checkCanSetAccessible(Class<?> caller, Class<?> owner, boolean throwsIfNot) {
    if (!Members.isJdk(owner) || Members.isJdk(caller)) return true;
    int modifiers = ((Member) (Object) this).getModifiers() & owner.getModifiers();
    if (Modifier.isPublic(modifiers) && Members.isExported(owner)) return true;
    int own = ((Member) (Object) this).getModifiers();
    if (Modifier.isProtected(own) && Modifier.isStatic(own) || Modules.of(owner).isOpen(owner.getPackageName())) {
      throw Native.unsupported("opening this member of the JDK");
    }
    if (throwsIfNot) throw new InaccessibleObjectException(Messages.unknown());
    return false;
  }
}
