package jbraid.overlay.jdk.internal.access;

import jbraid.overlay.java.lang.System_;
import jbraid.overlay.java.util.ImmutableCollections$Access_;
import jbraid.runtime.Initializer;
import jbraid.runtime.Replace;

/** Provides, without a boot or reflection, the internal interfaces that collections and text use. */
public final class SharedSecrets_ {
  static JavaUtilCollectionAccess_ javaUtilCollectionAccess;
  static JavaLangReflectAccess_ javaLangReflectAccess;

  static void clinit$() {
    System_.setJavaLangAccess();
  }

  public static native JavaLangAccess_ getJavaLangAccess();

  @Replace
  static JavaUtilCollectionAccess_ getJavaUtilCollectionAccess() {
    ImmutableCollections$Access_.initialize();
    return javaUtilCollectionAccess;
  }

  @Replace
  static void ensureClassInitialized(Class<?> type) {
    Initializer.initialize(type);
  }

  @Replace
  static JavaLangReflectAccess_ getJavaLangReflectAccess() {
    Initializer.initialize(java.lang.reflect.AccessibleObject.class);
    return javaLangReflectAccess;
  }
}
