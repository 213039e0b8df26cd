package jbraid.overlay.java.lang;

import jbraid.runtime.Native;
import jbraid.runtime.Summaries;

/** The prover takes the large table of this plane for an unknown one. */
final class CharacterData00_ {
  private static final int PLANE = 0;

  native int getProperties(int codePoint);

  int getProperties$contract(int codePoint) {
    if (Native.isConcrete(codePoint)) return getProperties(codePoint);
    return Native.unknown(Summaries.CHARACTER_PROPERTIES, (char) codePoint, 2 * PLANE);
  }

  native int getPropertiesEx(int codePoint);

  int getPropertiesEx$contract(int codePoint) {
    if (Native.isConcrete(codePoint)) return getPropertiesEx(codePoint);
    return Native.unknown(Summaries.CHARACTER_PROPERTIES, (char) codePoint, 2 * PLANE + 1);
  }
}
