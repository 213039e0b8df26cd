package jbraid.overlay.org.apache.logging.log4j;

import java.util.concurrent.ConcurrentMap;
import jbraid.overlay.org.apache.logging.log4j.spi.StandardLevel_;
import jbraid.runtime.Native;

/** The standard levels without their register, so that they are made once for all paths. */
public final class Level_ {
  static Level_ OFF;
  static Level_ FATAL;
  static Level_ ERROR;
  static Level_ WARN;
  static Level_ INFO;
  static Level_ DEBUG;
  static Level_ TRACE;
  static Level_ ALL;

  private String name;
  private int intLevel;

  static void clinit$() {
    OFF = of("OFF", 0);
    FATAL = of("FATAL", 100);
    ERROR = of("ERROR", 200);
    WARN = of("WARN", 300);
    INFO = of("INFO", 400);
    DEBUG = of("DEBUG", 500);
    TRACE = of("TRACE", 600);
    ALL = of("ALL", Integer.MAX_VALUE);
  }

  private static Level_ of(String name, int number) {
    Level_ level = (Level_) Native.allocate(Level_.class);
    level.name = name;
    level.intLevel = number;
    return level;
  }

  static ConcurrentMap<String, Level_> get$LEVELS() {
    throw Native.unsupported("finding or adding a level of Log4j");
  }

  StandardLevel_ get$standardLevel() {
    return StandardLevel_.getStandardLevel(intLevel);
  }
}
