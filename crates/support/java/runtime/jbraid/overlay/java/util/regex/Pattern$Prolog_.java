package jbraid.overlay.java.util.regex;

/** The entry to a loop. */
public class Pattern$Prolog_ extends Pattern$Node_ {
  public Pattern$Loop_ loop;
}
