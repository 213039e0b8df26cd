package jbraid.overlay.java.util.regex;

/** An optional atom. */
public class Pattern$Ques_ extends Pattern$Node_ {
  public Pattern$Node_ atom;
  public Pattern$Qtype_ type;
}
