package jbraid.overlay.jdk.internal.util;

import jbraid.runtime.Assumptions;
import jbraid.runtime.Replace;

/** Properties as they were at boot. Most of them describe the machine, and are gaps. */
final class StaticProperty_ {
  static void closed$() {}

  @Replace
  static String javaLocaleUseOldISOCodes() {
    Assumptions.systemProperties();
    return "";
  }
}
