package jbraid.overlay.java.util.regex;

/** The end of a group, whose index is 0 if it does not capture. */
public class Pattern$GroupTail_ extends Pattern$Node_ {
  public int groupIndex;
}
