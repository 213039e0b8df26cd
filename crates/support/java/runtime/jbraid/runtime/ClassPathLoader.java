package jbraid.runtime;

import jbraid.overlay.java.lang.ClassLoader_;

/** The loader of the program's classes, or its parent, which has some of the JDK's. */
public final class ClassPathLoader extends ClassLoader_ {
  private ClassPathLoader() {}

  public static ClassLoader_ application() {
    return (ClassLoader_) Canonical.named(ClassPathLoader.class, "app");
  }

  public static ClassLoader_ platform() {
    return (ClassLoader_) Canonical.named(ClassPathLoader.class, "platform");
  }

  /** Null stands for the JDK's own loader. */
  public static Class<?> find(ClassLoader_ loader, String name) throws ClassNotFoundException {
    if (loader == application() && isMissingInProbe(name)) throw new ClassNotFoundException(new String(name));
    Class<?> type = Members.forName(name);
    ClassLoader_ own = of(type);
    if (loader != application() && own != null && own != loader) {
      throw Native.unsupported("asking a loader of the JDK for a class that it does not have");
    }
    if (loader == null) return type;
    Class<?> element = type;
    while (element.isArray()) element = element.getComponentType();
    // A JVM has the modules that export nothing, and those that incubate, only where an option adds them.
    boolean isThere = Members.isExported(element) || "java.base".equals(Modules.of(element).getName());
    if (!isThere || element.getName().startsWith("jdk.incubator.")) {
      throw Native.unsupported("loading an internal or incubating class of the JDK by its name");
    }
    return type;
  }

  public static ClassLoader_ of(Class<?> type) {
    return Modules.of(type).getClassLoader();
  }

  /** Whether the class is missing, and some caller is ready for that. See {@code probes.rs}. */
  private static native boolean isMissingInProbe(String name);
}
