package jbraid.overlay.java.util.logging;

import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import jbraid.overlay.java.lang.String_;
import jbraid.runtime.Assumptions;
import jbraid.runtime.Canonical;
import jbraid.runtime.LogSink;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;

/**
 * A sink, on which each level may be on or off at each call. Nothing runs but the supplier of a
 * message. Handlers, filters and bundles are gaps.
 */
final class Logger_ {
  private String name;

  static void closed$() {}

  static Logger_ get$global() {
    return getGlobal();
  }

  @Replace
  static Logger_ getLogger(String name) {
    if (name == null) throw Raised.nullPointer();
    Assumptions.logging();
    return (Logger_) Canonical.named(Logger_.class, name);
  }

  @Replace
  static Logger_ getGlobal() {
    return getLogger("global");
  }

  @Replace
  static Logger_ getAnonymousLogger() {
    Assumptions.logging();
    return (Logger_) Native.allocate(Logger_.class);
  }

  /** A JVM gives the string by which the logger was first asked for, which may be any equal one. */
  @Replace
  String getName() {
    if (name == null || !Native.isConcrete(String_.charsOf(name))) return name;
    Canonical.noteInterned(String_.charsOf(name));
    return new String(name);
  }

  @Replace
  boolean isLoggable(Level level) {
    require(level);
    return LogSink.isEnabled();
  }

  @Replace
  Level getLevel() {
    return Level_.any$();
  }

  @Replace
  void setLevel(Level level) {}

  @Replace
  void setUseParentHandlers(boolean uses) {}

  @Replace
  void log(LogRecord record) {
    require(record.getLevel());
  }

  @Replace
  void log(Level level, String message) {
    require(level);
  }

  @Replace
  void log(Level level, String message, Object argument) {
    require(level);
  }

  @Replace
  void log(Level level, String message, Object[] arguments) {
    require(level);
  }

  @Replace
  void log(Level level, String message, Throwable thrown) {
    require(level);
  }

  @Replace
  void log(Level level, Supplier<String> message) {
    require(level);
    supply(message);
  }

  @Replace
  void log(Level level, Throwable thrown, Supplier<String> message) {
    require(level);
    supply(message);
  }

  @Replace
  void logp(Level level, String type, String method, String message) {
    require(level);
  }

  @Replace
  void logp(Level level, String type, String method, String message, Object argument) {
    require(level);
  }

  @Replace
  void logp(Level level, String type, String method, String message, Object[] arguments) {
    require(level);
  }

  @Replace
  void logp(Level level, String type, String method, String message, Throwable thrown) {
    require(level);
  }

  @Replace
  void logp(Level level, String type, String method, Supplier<String> message) {
    require(level);
    supply(message);
  }

  @Replace
  void logp(Level level, String type, String method, Throwable thrown, Supplier<String> message) {
    require(level);
    supply(message);
  }

  @Replace
  void severe(String message) {}

  @Replace
  void severe(Supplier<String> message) {
    supply(message);
  }

  @Replace
  void warning(String message) {}

  @Replace
  void warning(Supplier<String> message) {
    supply(message);
  }

  @Replace
  void info(String message) {}

  @Replace
  void info(Supplier<String> message) {
    supply(message);
  }

  @Replace
  void config(String message) {}

  @Replace
  void config(Supplier<String> message) {
    supply(message);
  }

  @Replace
  void fine(String message) {}

  @Replace
  void fine(Supplier<String> message) {
    supply(message);
  }

  @Replace
  void finer(String message) {}

  @Replace
  void finer(Supplier<String> message) {
    supply(message);
  }

  @Replace
  void finest(String message) {}

  @Replace
  void finest(Supplier<String> message) {
    supply(message);
  }

  @Replace
  void entering(String type, String method) {}

  @Replace
  void entering(String type, String method, Object argument) {}

  @Replace
  void entering(String type, String method, Object[] arguments) {}

  @Replace
  void exiting(String type, String method) {}

  @Replace
  void exiting(String type, String method, Object result) {}

  @Replace
  void throwing(String type, String method, Throwable thrown) {}

  private static void require(Level level) {
    if (level == null) throw Raised.nullPointer();
  }

  private static void supply(Supplier<String> message) {
    if (LogSink.isEnabled()) message.get();
  }
}
