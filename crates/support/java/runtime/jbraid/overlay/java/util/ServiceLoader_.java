package jbraid.overlay.java.util;

import java.util.Iterator;
import java.util.ServiceLoader;
import jbraid.overlay.java.lang.ClassLoader_;
import jbraid.runtime.Replace;
import jbraid.runtime.ServiceProviders;

/** Finds providers without the catalogues that booting sets up. */
final class ServiceLoader_<S> {
  private Class<S> service;
  private ClassLoader_ loader;

  @Replace
  Iterator<ServiceLoader.Provider<S>> newLookupIterator() {
    return new ServiceProviders<>(service, loader);
  }
}
