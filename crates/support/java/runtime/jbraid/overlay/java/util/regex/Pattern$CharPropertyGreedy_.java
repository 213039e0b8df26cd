package jbraid.overlay.java.util.regex;

/** As many characters of a class as there are. */
public class Pattern$CharPropertyGreedy_ extends Pattern$Node_ {
  public Pattern$CharPredicate_ predicate;
  public int cmin;
}
