package jbraid.overlay.java.lang;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Objects;
import jbraid.overlay.jdk.internal.module.ModuleLoaderMap_;
import jbraid.runtime.ClassPathLoader;
import jbraid.runtime.Members;
import jbraid.runtime.Modules;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.Resources;

/** Names, loaders and exports. Layers and descriptors are gaps. */
public final class Module_ {
  /** Empty for the unnamed module. */
  private String name;

  static void closed$() {}

  @Replace
  public boolean isNamed() {
    return this != Modules.unnamed();
  }

  @Replace
  public String getName() {
    return isNamed() ? name : null;
  }

  @Replace
  public ClassLoader_ getClassLoader() {
    if (!isNamed()) return ClassPathLoader.application();
    if (name.equals("java.base") || ModuleLoaderMap_.bootModules().contains(name)) return null;
    return ModuleLoaderMap_.platformModules().contains(name) ? ClassPathLoader.platform() : ClassPathLoader.application();
  }

  @Replace
  boolean isExported(String packageName) {
    Objects.requireNonNull(packageName);
    return !isNamed() || name.equals(Modules.nameOf(packageName)) && Modules.exports(packageName);
  }

  @Replace
  boolean isExported(String packageName, Module_ reader) {
    requireUnnamed(reader);
    return isExported(packageName);
  }

  @Replace
  public boolean isOpen(String packageName) {
    Objects.requireNonNull(packageName);
    // No other module of the JDK opens a package to all.
    return !isNamed() || name.equals("jdk.unsupported") && (packageName.equals("sun.misc") || packageName.equals("sun.reflect"));
  }

  @Replace
  boolean isOpen(String packageName, Module_ reader) {
    requireUnnamed(reader);
    return isOpen(packageName);
  }

  @Replace
  boolean canRead(Module_ other) {
    Objects.requireNonNull(other);
    requireUnnamed(this);
    return true;
  }

  /** The JDK declares each service that it asks for. */
  @Replace
  boolean canUse(Class<?> service) {
    Objects.requireNonNull(service);
    if (!Members.isJdk(Members.callerOf(Module.class))) requireUnnamed(this);
    return true;
  }

  @Replace
  InputStream getResourceAsStream(String path) {
    return open$(path.startsWith("/") ? path.substring(1) : path, Members.callerOf(Module.class));
  }

  InputStream open$(String path, Class<?> caller) {
    if (!isNamed()) return Resources.open(path, 0);
    if (Modules.of(caller) != this) throw Native.unsupported("a resource of the JDK");
    byte[] content = Resources.ofModule(name, path);
    return content == null ? null : new ByteArrayInputStream(content);
  }

  @Replace
  @Override
  public String toString() {
    return isNamed() ? "module " + name : "unnamed module @" + Integer.toHexString(hashCode());
  }

  private static void requireUnnamed(Module_ module) {
    if (module.isNamed()) throw Native.unsupported("reflection on the relations among the JDK's modules");
  }
}
