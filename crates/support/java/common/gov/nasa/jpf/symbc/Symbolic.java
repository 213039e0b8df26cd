package gov.nasa.jpf.symbc;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** On a field: whether a symbolic method of its class makes it an input, "true" or "false". */
@Retention(RetentionPolicy.RUNTIME)
public @interface Symbolic {
  String value();
}
