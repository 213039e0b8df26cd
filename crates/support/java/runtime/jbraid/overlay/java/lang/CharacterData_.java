package jbraid.overlay.java.lang;

import jbraid.runtime.Native;
import jbraid.runtime.Replace;

/** A lookup beyond Latin-1 is a formula of thousands of terms, so it waits for the cheap case. */
final class CharacterData_ {
  @Replace
  static CharacterData_ of(int codePoint) {
    if (Native.isConcrete(codePoint)) return of$original(codePoint);
    if (codePoint >>> 8 == 0) return of$original(0);
    Native.postpone();
    return of$original(codePoint);
  }

  static native CharacterData_ of$original(int codePoint);
}
