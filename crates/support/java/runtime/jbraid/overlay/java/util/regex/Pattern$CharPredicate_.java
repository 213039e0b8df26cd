package jbraid.overlay.java.util.regex;

/** A class of characters. */
public interface Pattern$CharPredicate_ {
  boolean is(int codePoint);
}
