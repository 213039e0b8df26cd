package gov.nasa.jpf.symbc;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The ranges from which Symbolic PathFinder chooses values for a {@link Concrete} method. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Partition {
  String[] value();
}
