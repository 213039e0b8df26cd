package jbraid.overlay.org.apache.logging.log4j.spi;

/** Names a type of a library. */
public final class StandardLevel_ {
  public static native StandardLevel_ getStandardLevel(int number);
}
