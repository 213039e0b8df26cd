package jbraid.runtime;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import jbraid.overlay.java.lang.ClassLoader_;

/** The providers of a service: the JDK's, and then those on the class path. A faulty one is a gap. */
public final class ServiceProviders<S> implements Iterator<ServiceLoader.Provider<S>> {
  private final Class<S> service;
  private final ArrayList<Class<?>> types = new ArrayList<>();
  private int given;

  public ServiceProviders(Class<S> service, ClassLoader_ loader) {
    this.service = service;
    boolean seesClassPath = loader == ClassPathLoader.application();
    for (Class<?> type : Modules.providers(service)) {
      if (seesClassPath || ClassPathLoader.of(type) != ClassPathLoader.application()) types.add(type);
    }
    String file = "META-INF/services/" + service.getName();
    byte[] content;
    for (int i = 0; seesClassPath && (content = Resources.read(file, i)) != null; i++) {
      for (String line : new String(content, StandardCharsets.UTF_8).replace('\r', '\n').split("\n")) add(line);
    }
  }

  private void add(String line) {
    int comment = line.indexOf('#');
    String name = (comment < 0 ? line : line.substring(0, comment)).trim();
    if (name.isEmpty()) return;
    Class<?> type = Members.forName(name);
    if (!Members.isJdk(type) && !types.contains(type)) types.add(type);
  }

  @Override
  public boolean hasNext() {
    if (given == types.size()) return false;
    Class<?> type = types.get(given);
    if (!service.isAssignableFrom(type) || !Modifier.isPublic(type.getModifiers()) || hasFactory(type)) {
      throw Native.unsupported("this provider of a service");
    }
    Reflective.plainConstructor(type);
    return true;
  }

  /** In a named module, it takes the place of the constructor. */
  private static boolean hasFactory(Class<?> type) {
    if (!Members.isJdk(type)) return false;
    for (int method : Members.methods(type)) {
      if (Members.methodName(method) == "provider") return true;
    }
    return false;
  }

  @Override
  public ServiceLoader.Provider<S> next() {
    if (!hasNext()) throw new NoSuchElementException();
    return new Found(types.get(given++).asSubclass(service));
  }

  private final class Found implements ServiceLoader.Provider<S> {
    private final Class<? extends S> type;

    Found(Class<? extends S> type) {
      this.type = type;
    }

    @Override
    public Class<? extends S> type() {
      return type;
    }

    @Override
    public S get() {
      try {
        return service.cast(Reflective.plainConstructor(type).newInstance(null));
      } catch (Throwable thrown) {
        Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
        throw new ServiceConfigurationError(Messages.unknown(), cause);
      }
    }
  }
}
