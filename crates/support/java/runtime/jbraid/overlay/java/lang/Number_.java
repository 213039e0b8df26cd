package jbraid.overlay.java.lang;

/** Lets an overlay's constructor call that of Number, without its abstract methods. */
public class Number_ {}
