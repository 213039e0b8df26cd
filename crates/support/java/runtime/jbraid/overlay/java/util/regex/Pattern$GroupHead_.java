package jbraid.overlay.java.util.regex;

/** The start of a group. */
public class Pattern$GroupHead_ extends Pattern$Node_ {
  public Pattern$GroupTail_ tail;
}
