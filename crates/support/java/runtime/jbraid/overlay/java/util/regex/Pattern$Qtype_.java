package jbraid.overlay.java.util.regex;

/** How a repetition gives way; an enum. */
public class Pattern$Qtype_ {}
