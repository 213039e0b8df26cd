package gov.nasa.jpf.symbc;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** On a symbolic method: comparisons that its inputs meet, as in {@code x>0&&x<=y}. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Preconditions {
  String value();
}
