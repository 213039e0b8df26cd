package jbraid.overlay.java.util.regex;

/** Literal text. */
public class Pattern$SliceNode_ extends Pattern$Node_ {
  public int[] buffer;
}
