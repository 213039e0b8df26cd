package jbraid.overlay.java.util.regex;

/** A repeated group without choices. */
public class Pattern$GroupCurly_ extends Pattern$Node_ {
  public Pattern$Node_ atom;
  public Pattern$Qtype_ type;
  public int cmin;
  public int cmax;
  public int groupIndex;
  public boolean capture;
}
