package jbraid.overlay.java.lang;

import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Objects;
import jbraid.runtime.ClassPathLoader;
import jbraid.runtime.Modules;
import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.Resources;

/** The only loaders are those of {@link ClassPathLoader}. They find classes and resources. */
public abstract class ClassLoader_ {
  private String name;

  static void closed$() {}

  @Replace
  static ClassLoader_ getSystemClassLoader() {
    return ClassPathLoader.application();
  }

  @Replace
  static ClassLoader_ getPlatformClassLoader() {
    return ClassPathLoader.platform();
  }

  @Replace
  static ClassLoader_ getClassLoader(Class<?> type) {
    return type == null ? null : ClassPathLoader.of(type);
  }

  @Replace
  String getName() {
    return name;
  }

  @Replace
  ClassLoader_ getParent() {
    return this == getSystemClassLoader() ? getPlatformClassLoader() : null;
  }

  @Replace
  Module_ getUnnamedModule() {
    requireClassPath();
    return Modules.unnamed();
  }

  @Replace
  Class<?> loadClass(String name) throws ClassNotFoundException {
    if (name.startsWith("[")) throw Native.unsupported("asking a class loader for an array class");
    return ClassPathLoader.find(this, name);
  }

  @Replace
  InputStream getResourceAsStream(String name) {
    requireClassPath();
    return Resources.open(Objects.requireNonNull(name), 0);
  }

  @Replace
  URL getResource(String name) {
    requireClassPath();
    return Resources.locate(Objects.requireNonNull(name), 0);
  }

  @Replace
  Enumeration<URL> getResources(String name) {
    ArrayList<URL> found = new ArrayList<>();
    for (URL next = getResource(name); next != null; next = Resources.locate(name, found.size())) found.add(next);
    return Collections.enumeration(found);
  }

  @Replace
  static InputStream getSystemResourceAsStream(String name) {
    return getSystemClassLoader().getResourceAsStream(name);
  }

  @Replace
  static URL getSystemResource(String name) {
    return getSystemClassLoader().getResource(name);
  }

  @Replace
  static Enumeration<URL> getSystemResources(String name) {
    return getSystemClassLoader().getResources(name);
  }

  private void requireClassPath() {
    if (this != getSystemClassLoader()) throw Native.unsupported("this use of the platform's class loader");
  }
}
