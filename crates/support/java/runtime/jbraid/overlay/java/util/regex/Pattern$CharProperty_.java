package jbraid.overlay.java.util.regex;

/** One character of a class. */
public class Pattern$CharProperty_ extends Pattern$Node_ {
  public Pattern$CharPredicate_ predicate;
}
