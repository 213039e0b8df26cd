package jbraid.overlay.java.util.regex;

/** A repeated atom. */
public class Pattern$Curly_ extends Pattern$Node_ {
  public Pattern$Node_ atom;
  public Pattern$Qtype_ type;
  public int cmin;
  public int cmax;
}
