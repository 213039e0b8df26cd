package jbraid.overlay.jdk.internal.module;

import java.util.Set;

/** Names the JDK's own table of which loader has which module. */
public final class ModuleLoaderMap_ {
  public static native Set<String> bootModules();

  public static native Set<String> platformModules();
}
