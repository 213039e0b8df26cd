package jbraid.overlay.jdk.internal.reflect;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import jbraid.runtime.Members;
import jbraid.runtime.Messages;
import jbraid.runtime.Replace;

/** Access checks without modules: the program is one, and sees what the JDK exports. */
public final class Reflection_ {
  /** Leaves the filters out. They hide private fields of the JDK, and asking for those is a gap. */
  static void clinit$() {}

  @Replace
  static void registerFieldsToFilter(Class<?> type, Set<String> names) {}

  @Replace
  static Class<?> getCallerClass() {
    return Members.caller();
  }

  @Replace
  static boolean isCallerSensitive(Method method) {
    return false;
  }

  @Replace
  static int getClassAccessFlags(Class<?> type) {
    return Members.classFlags(type);
  }

  @Replace
  static boolean areNestMates(Class<?> one, Class<?> other) {
    return Members.areNestMates(one, other);
  }

  @Replace
  public static boolean verifyMemberAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
    if (caller == owner) return true;
    boolean isNeighbour =
        Members.isJdk(caller) == Members.isJdk(owner) && caller.getPackageName() == owner.getPackageName();
    boolean isVisible =
        Modifier.isPublic(Members.classFlags(owner)) && (Members.isJdk(caller) || Members.isExported(owner));
    if (!isNeighbour && !isVisible) return false;
    if (Modifier.isPrivate(modifiers)) return Members.areNestMates(caller, owner);
    if (isNeighbour || Modifier.isPublic(modifiers)) return true;
    return Modifier.isProtected(modifiers)
        && owner.isAssignableFrom(caller)
        && (target == null || caller.isAssignableFrom(target));
  }

  @Replace
  static IllegalAccessException newIllegalAccessException(
      Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
    return new IllegalAccessException(Messages.unknown());
  }
}
