package jbraid.runtime;

public @interface Replace {}
