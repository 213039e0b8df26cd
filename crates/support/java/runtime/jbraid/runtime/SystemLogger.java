package jbraid.runtime;

import java.util.ResourceBundle;

/** A sink, as {@link LogSink} is. The interface's own methods run the suppliers. */
public final class SystemLogger implements System.Logger {
  private String name;

  private SystemLogger() {}

  @Override
  public String getName() {
    return name;
  }

  @Override
  public boolean isLoggable(System.Logger.Level level) {
    if (level == null) throw Raised.nullPointer();
    return LogSink.isEnabled();
  }

  @Override
  public void log(System.Logger.Level level, ResourceBundle bundle, String message, Throwable thrown) {
    if (level == null) throw Raised.nullPointer();
  }

  @Override
  public void log(System.Logger.Level level, ResourceBundle bundle, String format, Object... arguments) {
    if (level == null) throw Raised.nullPointer();
  }
}
