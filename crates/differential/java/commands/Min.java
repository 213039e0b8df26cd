package javax.validation.constraints;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The one range annotation of generated programs. jbraid knows such annotations by their package. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Min {
  long value();
}
