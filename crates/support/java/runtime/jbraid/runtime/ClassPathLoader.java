package jbraid.runtime;

import jbraid.overlay.java.lang.ClassLoader_;

/** The loader of the program's classes. */
public final class ClassPathLoader extends ClassLoader_ {
  public static final ClassLoader_ INSTANCE = (ClassLoader_) Native.allocate(ClassPathLoader.class);

  /** Packages of java.base, which has no loader. Some other modules have one that is not modelled. */
  private static final String[] BASE_PREFIXES = {
    "java.lang.", "java.io.", "java.math.", "java.nio.", "java.text.", "java.time.", "java.util.",
    "sun.nio.cs."
  };

  private ClassPathLoader() {}

  public static ClassLoader_ of(Class<?> type) {
    if (type.isArray()) return of(type.getComponentType());
    if (type.isPrimitive()) return null;
    if (!Members.isJdk(type)) return INSTANCE;
    for (String prefix : BASE_PREFIXES) {
      if (type.getName().startsWith(prefix)) return null;
    }
    throw Native.unsupported("the loader of this class");
  }
}
