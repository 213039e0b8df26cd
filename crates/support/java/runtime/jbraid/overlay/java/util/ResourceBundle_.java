package jbraid.overlay.java.util;

import jbraid.runtime.Replace;

/** Reads no clock for bundles that never expire. */
final class ResourceBundle_ {
  private ResourceBundle_ parent;
  private boolean expired;
  private ResourceBundle$CacheKey_ cacheKey;

  @Replace
  static boolean hasValidParentChain(ResourceBundle_ bundle) {
    for (ResourceBundle_ it = bundle; it != null; it = it.parent) {
      if (it.expired || it.cacheKey != null && it.cacheKey.expirationTime >= 0) return hasValidParentChain$original(bundle);
    }
    return true;
  }

  static native boolean hasValidParentChain$original(ResourceBundle_ bundle);
}
