package jbraid.overlay.java.lang;

import java.security.ProtectionDomain;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** Names and enum constants without reflection. Fields that a JVM fills in are derived, or are gaps. */
final class Class_ {
  private Object[] enumConstants;
  private String knownSimpleName;
  private String knownCanonicalName;

  private Class<?> self() {
    return (Class<?>) (Object) this;
  }

  Class<?> get$componentType() {
    return self().getComponentType();
  }

  char get$modifiers() {
    return (char) self().getModifiers();
  }

  boolean get$primitive() {
    return self().isPrimitive();
  }

  ClassLoader get$classLoader() {
    throw Native.unsupported("class loaders");
  }

  Module get$module() {
    throw Native.unsupported("modules");
  }

  ProtectionDomain get$protectionDomain() {
    throw Native.unsupported("protection domains");
  }

  @Replace
  boolean isAssignableFrom(Class<?> other) {
    if (other == null) throw new NullPointerException();
    return Native.isSubtype(other, self());
  }

  @Replace
  Object[] getEnumConstantsShared() {
    if (enumConstants != null || !self().isEnum()) return enumConstants;
    try {
      enumConstants = Native.enumValues(self());
    } catch (NullPointerException stillInitializing) {
      return null;
    }
    return enumConstants;
  }

  @Replace
  String getSimpleName() {
    if (knownSimpleName == null) knownSimpleName = findSimpleName(self());
    return knownSimpleName;
  }

  private static String findSimpleName(Class<?> type) {
    if (type.isArray()) return type.getComponentType().getSimpleName() + "[]";
    String inner = innerName(type);
    if (inner != null) return inner;
    String name = visibleName(type);
    return name.substring(name.lastIndexOf('.') + 1);
  }

  @Replace
  String getCanonicalName() {
    if (knownCanonicalName == null) knownCanonicalName = findCanonicalName(self());
    return knownCanonicalName;
  }

  private static String findCanonicalName(Class<?> type) {
    if (type.isArray()) {
      String component = type.getComponentType().getCanonicalName();
      return component == null ? null : component + "[]";
    }
    if (type.isHidden()) return null;
    String inner = innerName(type);
    if (inner == null) return type.getName();
    Class<?> outer = Native.declaringClass(type);
    String prefix = outer == null ? null : outer.getCanonicalName();
    return prefix == null ? null : prefix + "." + inner;
  }

  /** Null for a top-level class. The binary name of any other has a dollar sign (JLS 13.1). */
  private static String innerName(Class<?> type) {
    return type.getName().indexOf('$') < 0 ? null : Native.innerName(type);
  }

  private static String visibleName(Class<?> type) {
    if (type.isHidden()) throw Native.unsupported("the name of a lambda's class");
    return type.getName();
  }
}
