package jbraid.overlay.java.lang;

import jbraid.runtime.Native;
import jbraid.runtime.Replace;
import jbraid.runtime.Summaries;

/** The prover takes the large table of this plane for an unknown one. */
final class CharacterData01_ {
  private static final int PLANE = 1;

  @Replace
  int getProperties(int codePoint) {
    if (Native.isConcrete(codePoint) || !Native.isProving()) return getProperties$original(codePoint);
    return Native.unknown(Summaries.CHARACTER_PROPERTIES, (char) codePoint, 2 * PLANE);
  }

  native int getProperties$original(int codePoint);

  @Replace
  int getPropertiesEx(int codePoint) {
    if (Native.isConcrete(codePoint) || !Native.isProving()) {
      return getPropertiesEx$original(codePoint);
    }
    return Native.unknown(Summaries.CHARACTER_PROPERTIES, (char) codePoint, 2 * PLANE + 1);
  }

  native int getPropertiesEx$original(int codePoint);
}
