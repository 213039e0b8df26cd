package jbraid.overlay.java.util.regex;

/** Alternatives, which all lead to one connector. */
public class Pattern$Branch_ extends Pattern$Node_ {
  public Pattern$Node_[] atoms;
  public int size;
  public Pattern$Node_ conn;
}
