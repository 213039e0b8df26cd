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

  /** A JVM has the modules that export nothing, and those that incubate, only where an option adds them. */
  public static Class<?> find(String name) {
    Class<?> type = Members.forName(name);
    Class<?> element = type;
    while (element.isArray()) element = element.getComponentType();
    if (!Members.isExported(element) || element.getName().startsWith("jdk.incubator.")) {
      throw Native.unsupported("loading an internal or incubating class of the JDK by its name");
    }
    return type;
  }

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
