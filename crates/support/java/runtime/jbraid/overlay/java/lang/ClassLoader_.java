package jbraid.overlay.java.lang;

import jbraid.runtime.ClassPathLoader;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** The only loader is {@link ClassPathLoader}. It finds classes, and nothing else. */
public abstract class ClassLoader_ {
  static void closed$() {}

  @Replace
  static ClassLoader_ getSystemClassLoader() {
    return ClassPathLoader.INSTANCE;
  }

  @Replace
  static ClassLoader_ getClassLoader(Class<?> type) {
    return type == null ? null : ClassPathLoader.of(type);
  }

  @Replace
  Class<?> loadClass(String name) {
    if (name.startsWith("[")) throw Native.unsupported("asking a class loader for an array class");
    return ClassPathLoader.find(name);
  }
}
