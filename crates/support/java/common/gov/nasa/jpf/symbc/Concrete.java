package gov.nasa.jpf.symbc;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** On a method that Symbolic PathFinder runs on chosen values. Here it runs on all. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Concrete {
  String value();
}
