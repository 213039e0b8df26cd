package jbraid.overlay.java.lang.invoke;

import java.lang.reflect.Modifier;
import jbraid.runtime.Handles;
import jbraid.runtime.Initializer;
import jbraid.runtime.Members;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;

/** Finds the fields that a class may access. */
final class MethodHandles$Lookup_ {
  private Class<?> lookupClass;

  static void closed$() {}

  static MethodHandles$Lookup_ get$IMPL_LOOKUP() {
    throw Native.unsupported("the use of method handles");
  }

  static MethodHandles$Lookup_ in$(Class<?> type) {
    var lookup = (MethodHandles$Lookup_) Native.allocate(MethodHandles$Lookup_.class);
    lookup.lookupClass = type;
    return lookup;
  }

  @Replace
  Class<?> lookupClass() {
    return lookupClass;
  }

  @Replace
  Class<?> ensureInitialized(Class<?> type) {
    if (!Members.isJdk(lookupClass) && !Members.areNestMates(lookupClass, type)) {
      throw Native.unsupported("initializing a class of another nest through a lookup");
    }
    Initializer.initialize(type);
    return type;
  }

  @Replace
  VarHandle_ findVarHandle(Class<?> holder, String name, Class<?> type)
      throws ReflectiveOperationException {
    return Handles.ofField(holder, find(holder, name, type, false));
  }

  @Replace
  VarHandle_ findStaticVarHandle(Class<?> holder, String name, Class<?> type)
      throws ReflectiveOperationException {
    int field = find(holder, name, type, true);
    // Later JDKs wait for the first access.
    if (Native.jdkVersion() < 22) Initializer.initialize(Members.fieldOwner(field));
    return Handles.ofField(null, field);
  }

  private int find(Class<?> holder, String name, Class<?> type, boolean isStatic)
      throws ReflectiveOperationException {
    if (holder == null || name == null || type == null) throw Raised.nullPointer();
    int field = Members.findField(holder, name);
    if (field < 0 && !Members.isJdk(holder)) {
      var missing = new NoSuchFieldException(Messages.unknown());
      missing.initCause(new NoSuchFieldError(Messages.unknown()));
      throw missing;
    }
    if (field < 0
        || Members.fieldType(field) != type
        || Modifier.isStatic(Members.fieldFlags(field)) != isStatic
        || !Members.isJdk(lookupClass) && !isPlainlyAccessible(holder, field)) {
      throw Native.unsupported("a handle for a field that is of another type or not accessible");
    }
    return field;
  }

  private boolean isPlainlyAccessible(Class<?> holder, int field) {
    Class<?> owner = Members.fieldOwner(field);
    String home = lookupClass.getPackageName();
    if (Members.isJdk(owner)) return false;
    if (Modifier.isPrivate(Members.fieldFlags(field))) {
      return owner == holder && Members.areNestMates(lookupClass, owner);
    }
    return home.equals(owner.getPackageName()) && home.equals(holder.getPackageName());
  }
}
