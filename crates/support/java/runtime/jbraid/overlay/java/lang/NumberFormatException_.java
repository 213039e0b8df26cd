package jbraid.overlay.java.lang;

/** Lets the runtime word a message as the JDK does. */
public final class NumberFormatException_ {
  public static native NumberFormatException forInputString(String text, int radix);
}
