package jbraid.overlay.java.util.regex;

/** Any other repeated group. Its body leads back to it. */
public class Pattern$Loop_ extends Pattern$Node_ {
  public Pattern$Node_ body;
  public int cmin;
  public int cmax;
}
