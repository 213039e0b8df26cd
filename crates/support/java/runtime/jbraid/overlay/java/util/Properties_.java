package jbraid.overlay.java.util;

import java.util.concurrent.ConcurrentHashMap;
import jbraid.runtime.SystemProperties;

/** The system properties have no table, since they cannot be listed. */
final class Properties_ {
  private ConcurrentHashMap<Object, Object> map;

  ConcurrentHashMap<Object, Object> get$map() {
    if (map == null) throw SystemProperties.unknown();
    return map;
  }
}
