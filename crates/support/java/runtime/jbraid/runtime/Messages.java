package jbraid.runtime;

import jbraid.overlay.java.lang.String_;

/** Exception messages that the JVM words, which no specification fixes. */
public final class Messages {
  private Messages() {}

  /** Any string but null, so that no proof rests on the wording. See also {@link Raised}. */
  public static String unknown() {
    return String_.wrap(Native.anyChars(Native.anyInt() & Integer.MAX_VALUE));
  }
}
