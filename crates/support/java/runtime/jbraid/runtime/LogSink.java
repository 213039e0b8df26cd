package jbraid.runtime;

import java.util.function.Supplier;
import jbraid.overlay.org.apache.logging.log4j.Level_;
import jbraid.overlay.org.apache.logging.log4j.LogBuilder_;
import jbraid.overlay.org.apache.logging.log4j.message.EntryMessage_;
import jbraid.overlay.org.apache.logging.log4j.util.MessageSupplier_;
import jbraid.overlay.org.apache.logging.log4j.util.Supplier_;
import jbraid.overlay.org.slf4j.spi.LoggingEventBuilder_;

/**
 * The template for the loggers of libraries, and for their builders of records. Each level may be on
 * or off at each call. A record is dropped, so nothing runs but the suppliers of its parts.
 */
public class LogSink {
  /** Tells loggers apart. */
  String name;

  private LogSink() {}

  public static Object of(Class<?> type, String name) {
    if (name == null) throw Native.unsupported("a logger without a name");
    Assumptions.logging();
    return Canonical.named(Canonical.standIn(LogSink.class, type), name);
  }

  public static boolean isEnabled() {
    return Native.anyBoolean();
  }

  /** A value of the diagnostic context. The caller may have set it, and a provider may drop it. */
  public static String inContext() {
    return Native.anyBoolean() ? null : Messages.unknown();
  }

  /** Providers differ: one without output calls all its loggers NOP. */
  public String getName() {
    return Messages.unknown();
  }

  @Override
  public String toString() {
    return Messages.unknown();
  }

  public boolean answer$() {
    return isEnabled();
  }

  // SLF4J.

  public void accept$(Supplier<?> part) {
    if (isEnabled()) part.get();
  }

  public void accept$(jbraid.overlay.org.slf4j.event.Level_ level) {
    if (level == null) throw Raised.nullPointer();
  }

  public LoggingEventBuilder_ answer$slf4j() {
    return (LoggingEventBuilder_) of(LoggingEventBuilder_.class, name);
  }

  // Log4j.

  public void accept$(Supplier_ part) {
    if (part != null && isEnabled()) part.get();
  }

  public void accept$(Supplier_[] parts) {
    if (parts == null) return;
    for (Supplier_ part : parts) accept$(part);
  }

  public void accept$(MessageSupplier_ message) {
    if (message != null && isEnabled()) message.get();
  }

  public void accept$(Level_ level) {
    if (level == null && isEnabled()) throw Raised.nullPointer();
  }

  public LogBuilder_ answer$log4j() {
    return (LogBuilder_) of(LogBuilder_.class, name);
  }

  public EntryMessage_ answer$entry() {
    return isEnabled() ? (EntryMessage_) of(EntryMessage_.class, name) : null;
  }

  public Object traceExit(Object result) {
    return result;
  }

  public Object traceExit(String format, Object result) {
    return result;
  }

  public Object traceExit(EntryMessage_ entry, Object result) {
    return result;
  }

  public Throwable throwing(Throwable thrown) {
    return thrown;
  }

  public Throwable throwing(Level_ level, Throwable thrown) {
    accept$(level);
    return thrown;
  }
}
