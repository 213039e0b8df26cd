package jbraid.overlay.java.lang;

import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.Objects;
import jbraid.overlay.java.lang.reflect.Constructor_;
import jbraid.overlay.java.lang.reflect.Field_;
import jbraid.overlay.java.lang.reflect.Method_;
import jbraid.overlay.java.lang.reflect.RecordComponent_;
import jbraid.overlay.jdk.internal.reflect.ConstantPool_;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Attributes;
import jbraid.runtime.Canonical;
import jbraid.runtime.ClassPathLoader;
import jbraid.runtime.Initializer;
import jbraid.runtime.Members;
import jbraid.runtime.Modules;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;
import jbraid.runtime.Resources;

/** Answers from the engine's own tables. Fields that a JVM fills in are derived, or are gaps. */
final class Class_ {
  private Object[] enumConstants;
  private String knownSimpleName;
  private String knownCanonicalName;
  private Class$ReflectionData_ knownMembers;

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

  ClassLoader_ get$classLoader() {
    return ClassPathLoader.of(self());
  }

  Module_ get$module() {
    return Modules.of(self());
  }

  ProtectionDomain get$protectionDomain() {
    throw Native.unsupported("reflection on protection domains");
  }

  @Replace
  boolean isAssignableFrom(Class<?> other) {
    if (other == null) throw Raised.nullPointer();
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
    // A JVM does not intern the name of a nested class.
    if (inner != null) return inner.isEmpty() ? "" : new String(inner);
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

  @Replace
  static Class<?> forName0(String name, boolean initializes, ClassLoader_ loader, Class<?> caller)
      throws ClassNotFoundException {
    Class<?> type = ClassPathLoader.find(loader, Objects.requireNonNull(name));
    if (initializes) Initializer.initialize(type);
    return type;
  }

  @Replace
  static Class<?> forName(Module_ module, String name) {
    Objects.requireNonNull(name);
    if (!module.isNamed()) throw Native.unsupported("asking the unnamed module for a class");
    return Modules.find(module.getName(), name);
  }

  @Replace
  Package getPackage() {
    if (self().isPrimitive() || self().isArray()) return null;
    return (Package) Canonical.named(Package.class, getPackageName());
  }

  @Replace
  InputStream getResourceAsStream(String name) {
    return Modules.of(self()).open$(resolveName(name), Members.callerOf(Class.class));
  }

  @Replace
  URL getResource(String name) {
    String path = resolveName(name);
    if (Members.isJdk(self())) throw Native.unsupported("a resource of the JDK");
    return Resources.locate(path, 0);
  }

  native String resolveName(String name);

  @Replace
  byte[] getRawAnnotations() {
    return Attributes.ofClass(self(), "RuntimeVisibleAnnotations");
  }

  @Replace
  ConstantPool_ getConstantPool() {
    return ConstantPool_.of$(self());
  }

  @Replace
  Class$ReflectionData_ reflectionData() {
    if (knownMembers == null) knownMembers = new Class$ReflectionData_(0);
    return knownMembers;
  }

  @Replace
  String getPackageName() {
    if (self().isArray()) return self().getComponentType().getPackageName();
    return self().isPrimitive() ? "java.lang" : Members.packageName(self());
  }

  @Replace
  Class<?>[] getInterfaces0() {
    return Members.interfaces(self());
  }

  @Replace
  Class<?> getDeclaringClass0() {
    return Native.declaringClass(self());
  }

  @Replace
  String getSimpleBinaryName0() {
    String name = Native.innerName(self());
    return name == null || name.isEmpty() ? null : name;
  }

  @Replace
  boolean hasEnclosingMethodInfo() {
    return Members.enclosingClass(self()) != null;
  }

  @Replace
  Class<?> getEnclosingClass() {
    Class<?> around = Members.enclosingClass(self());
    return around != null ? around : Native.declaringClass(self());
  }

  @Replace
  boolean isRecord0() {
    return Members.recordComponents(self()) != null;
  }

  @Replace
  Class<?>[] getPermittedSubclasses0() {
    return Members.permittedSubclasses(self());
  }

  @Replace
  RecordComponent_[] getRecordComponents0() throws NoSuchMethodException {
    return RecordComponent_.of$(self());
  }

  @Replace
  Field_[] getDeclaredFields0(boolean isPublicOnly) {
    return Field_.of$(self(), isPublicOnly);
  }

  /** The JDK asks for its own fields by name, to learn their offsets. */
  @Replace
  Field_ getDeclaredField(String name) {
    if (Members.isJdk(self()) && Members.isJdk(Members.callerOf(Class.class))) {
      for (int number : Members.fields(self())) {
        if (Members.fieldName(number).equals(name)) return Field_.numbered$(self(), number);
      }
    }
    return getDeclaredField$original(name);
  }

  native Field_ getDeclaredField$original(String name);

  @Replace
  Method_[] getDeclaredMethods0(boolean isPublicOnly) {
    return Method_.of$(self(), isPublicOnly);
  }

  @Replace
  Constructor_[] getDeclaredConstructors0(boolean isPublicOnly) {
    return Constructor_.of$(self(), isPublicOnly);
  }

  @Replace
  static Method[] copyMethods(Method[] methods) {
    if (methods.length > 1) Assumptions.memberOrder();
    return copyMethods$original(methods);
  }

  static native Method[] copyMethods$original(Method[] methods);

  @Replace
  static Constructor<?>[] copyConstructors(Constructor<?>[] constructors) {
    if (constructors.length > 1) Assumptions.memberOrder();
    return copyConstructors$original(constructors);
  }

  static native Constructor<?>[] copyConstructors$original(Constructor<?>[] constructors);
}
