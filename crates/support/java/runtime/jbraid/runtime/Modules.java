package jbraid.runtime;

import jbraid.overlay.java.lang.Module_;

/** The program is the unnamed module, and the JDK's classes are in those of its image. */
public final class Modules {
  private Modules() {}

  public static Module_ unnamed() {
    return (Module_) Canonical.named(Module_.class, "");
  }

  public static Module_ of(Class<?> type) {
    if (!Members.isJdk(type)) return unnamed();
    return (Module_) Canonical.named(Module_.class, nameOf(type.getPackageName()));
  }

  /** The module of the JDK that has a package, or null. */
  public static native String nameOf(String packageName);

  /** Whether a module of the JDK exports a package to all. */
  public static native boolean exports(String packageName);

  /** A class in a module of the JDK, or null. */
  public static native Class<?> find(String module, String name);

  /** The JDK's providers of a service. */
  static native Class<?>[] providers(Class<?> service);
}
