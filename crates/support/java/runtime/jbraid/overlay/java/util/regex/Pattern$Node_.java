package jbraid.overlay.java.util.regex;

/** A step of a compiled pattern. */
public class Pattern$Node_ {
  public Pattern$Node_ next;
}
