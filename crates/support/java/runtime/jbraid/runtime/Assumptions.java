package jbraid.runtime;

/** Notes that the run leans on a standing assumption, so that its report names it. */
public final class Assumptions {
  private Assumptions() {}

  /** The default locale is {@code en_US}. */
  public static native void defaultLocale();

  /** The default charset is UTF-8. */
  public static native void defaultCharset();

  /** Separators are those of Unix, and the JDK finds no property set that tunes it. */
  public static native void systemProperties();

  /** Formatting and writing a log record throws nothing, and changes nothing that the code reads. */
  public static native void logging();

  /** The default time zone is UTC. */
  public static native void defaultTimeZone();

  /** The collector clears no weak or soft reference. */
  public static native void referencesKept();

  /** The order in which reflection lists methods and constructors does not matter. */
  public static native void memberOrder();

  /** A {@code CharSequence} from outside keeps its contract. */
  public static native void textContract();

  /** So does a collection or a map. */
  public static native void collectionContract();

  /** A collaborator only answers. */
  public static native void stubs();

  /** No call overflows the stack. */
  public static native void enoughStack();

  /** No big number outgrows the heap, or the 2^31 bits of a BigInteger. */
  public static native void enoughMemory();
}
