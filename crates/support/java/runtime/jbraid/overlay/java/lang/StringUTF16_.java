package jbraid.overlay.java.lang;

import jbraid.runtime.Replace;
import jbraid.runtime.Utf16;

/** Gives the JDK's string code the byte order and the size limit of {@link Utf16}. */
final class StringUTF16_ {
  static boolean $assertionsDisabled;
  static int LO_BYTE_SHIFT;

  static void clinit$() {
    $assertionsDisabled = true;
    LO_BYTE_SHIFT = 8;
  }

  @Replace
  static byte[] newBytesFor(int units) {
    Utf16.checkFits(units);
    return newBytesFor$original(units);
  }

  static native byte[] newBytesFor$original(int units);
}
