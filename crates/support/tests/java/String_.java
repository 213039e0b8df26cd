package jbraid.overlay.java.lang;

/** The overlay's view of a real string. */
public final class String_ {
  public static String wrap(char[] units) {
    return new String(units);
  }

  public static char[] charsOf(String string) {
    return string.toCharArray();
  }
}
