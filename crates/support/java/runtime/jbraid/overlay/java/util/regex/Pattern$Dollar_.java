package jbraid.overlay.java.util.regex;

/** The end of a line. */
public class Pattern$Dollar_ extends Pattern$Node_ {
  public boolean multiline;
}
