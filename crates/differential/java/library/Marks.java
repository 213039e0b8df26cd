import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** The least and greatest value of a number, or length of a string. */
@Retention(RetentionPolicy.RUNTIME)
@interface In {
  long[] value();
}

/** Arguments worth trying, as text. Those at one position of each parameter make one call. */
@Retention(RetentionPolicy.RUNTIME)
@interface Of {
  String[] value();
}

/** The JVM's result need only be one of jbraid's. */
@Retention(RetentionPolicy.RUNTIME)
@interface Approximated {}

/** The arguments are never symbolic, but for the prover if the row is also {@link Proved}. */
@Retention(RetentionPolicy.RUNTIME)
@interface Concrete {}

/** The prover can follow the row on its first given arguments. */
@Retention(RetentionPolicy.RUNTIME)
@interface Proved {}
