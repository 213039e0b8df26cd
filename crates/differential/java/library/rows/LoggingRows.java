import static org.apache.logging.log4j.Level.*;

import java.util.*;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.message.SimpleMessage;
import org.apache.logging.log4j.util.MessageSupplier;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** Logging. SLF4J and Commons Logging write to the JDK's loggers here, and Log4j has its simple one. */
public class LoggingRows {
  static class Faulty {
    @Override public String toString() { throw new IllegalStateException(); }
  }

  static Logger quiet(Level level) {
    Logger it = Logger.getLogger("rows");
    it.setUseParentHandlers(false);
    it.setLevel(level);
    return it;
  }

  public static Object names() { return List.of(Logger.getLogger("a").getName(), Logger.getLogger("a") == Logger.getLogger(new String("a")), Logger.getLogger("a") == Logger.getLogger("b"), Logger.getAnonymousLogger().getName() == null, Logger.getGlobal() == Logger.global, System.getLogger("c").getName()); }
  @Approximated public static Object symbolicName(@In({1, 2}) String name) { return Logger.getLogger(name).getName(); }
  public static Object noName() { return Logger.getLogger(null); }
  public static Object noLevel() { quiet(null).log((Level) null, "a"); return 0; }
  public static Object parsedLevel() { return List.of(Level.parse("FINE") == Level.FINE, Level.WARNING.intValue(), Level.INFO); }
  public static Object plainRecords(int a) { var it = quiet(Level.ALL); it.severe("{0"); it.warning("" + a); it.info("a"); it.config("a"); it.fine("a"); it.finer("a"); it.finest((String) null); it.entering("a", "b"); it.entering("a", "b", a); it.entering("a", "b", new Object[] {a}); it.exiting("a", "b"); it.exiting("a", "b", a); it.throwing("a", "b", null); return a; }
  public static Object recordsWithArguments(int a) { var it = quiet(Level.ALL); Level on = Level.INFO; it.log(on, "a"); it.log(on, "{0}", new Faulty()); it.log(on, "{1}", new Object[] {a}); it.log(on, "a", new Error()); it.logp(on, "a", "b", "c"); it.logp(on, "a", "b", "c", a); it.logp(on, "a", "b", "c", new Object[0]); it.logp(on, "a", "b", "c", new Error()); return a; }
  public static Object noRecord() { quiet(null).log((LogRecord) null); return 0; }
  @Approximated public static Object levels(boolean isOn) { var it = quiet(isOn ? Level.ALL : null); return Arrays.asList(it.isLoggable(Level.FINE), it.getLevel() == Level.ALL, it.getLevel() == null); }
  @Approximated public static Object suppliers(boolean isOn) { var it = quiet(isOn ? Level.ALL : Level.OFF); int[] runs = {0}; java.util.function.Supplier<String> message = () -> { runs[0]++; return "a"; }; it.severe(message); it.warning(message); it.info(message); it.config(message); it.fine(message); it.finer(message); it.finest(message); it.log(Level.FINE, message); it.log(Level.FINE, new Error(), message); it.logp(Level.FINE, "a", "b", message); it.logp(Level.FINE, "a", "b", new Error(), message); return runs[0]; }
  @Approximated public static Object failingSupplier(@In({0, 1}) int a) { quiet(Level.ALL).fine(() -> "" + 1 / a); return 0; }
  @Approximated public static Object ofSystem(boolean isOn) { var kept = quiet(isOn ? Level.ALL : Level.OFF); var it = System.getLogger("rows"); int[] runs = {0}; it.log(System.Logger.Level.DEBUG, () -> "" + runs[0]++); it.log(System.Logger.Level.DEBUG, "a", new Error()); it.log(System.Logger.Level.DEBUG, "{0}", new Faulty()); return List.of(runs[0], kept.getName()); }
  @Approximated public static Object slf4j(boolean isOn) { var kept = quiet(isOn ? Level.ALL : Level.OFF); var it = LoggerFactory.getLogger("rows"); it.debug("{} {}", isOn, kept); it.error(MarkerFactory.getMarker("a"), "a", new Error()); return List.of(it.isDebugEnabled(), it.getName(), LoggerFactory.getLogger(LoggingRows.class).toString().isEmpty()); }
  public static Object markers() { var it = MarkerFactory.getDetachedMarker("b"); it.add(MarkerFactory.getMarker("a")); return List.of(it.getName(), it.contains("a"), MarkerFactory.getMarker("a") == MarkerFactory.getMarker("a")); }
  @Approximated public static Object context() { MDC.put("a", "b"); String value = MDC.get("a"); try (var it = MDC.putCloseable("c", "d")) { MDC.remove("a"); } MDC.clear(); return Arrays.asList(value, MDC.get("a")); }
  @Approximated public static Object contextWithoutKey() { MDC.put(null, "b"); return 0; }
  @Approximated public static Object log4j(int a) { var it = LogManager.getLogger(); int[] runs = {0}; it.debug("{}", () -> runs[0]++); it.debug((MessageSupplier) () -> new SimpleMessage("" + runs[0]++)); it.log(DEBUG, "{}", a); it.atDebug().log("a"); return List.of(runs[0], it.isErrorEnabled(), it.traceExit(it.traceEntry(), a), it.traceExit(a), it.traceExit("{}", a)); }
  @Approximated public static Object log4jLoggers() { return List.of(LogManager.getLogger(new Faulty()).getName(), LogManager.getRootLogger().getName(), LogManager.getFormatterLogger().isDebugEnabled(), LogManager.getFormatterLogger(Faulty.class).isDebugEnabled(), LogManager.getFormatterLogger("a").isDebugEnabled()); }
  public static Object log4jLevels() { var all = new ArrayList<String>(); for (var it : List.of(OFF, FATAL, ERROR, WARN, INFO, DEBUG, TRACE, ALL)) all.add(it + " " + it.intLevel() + it.getStandardLevel() + it.isMoreSpecificThan(INFO)); return all; }
  public static Object log4jThrowing() { var it = LogManager.getLogger("b"); return it.throwing((Error) null) == null ? it.throwing(DEBUG, new Error()).getClass() : null; }
  @Approximated public static Object log4jContext() { ThreadContext.put("a", "b"); String value = ThreadContext.get("a"); ThreadContext.remove("a"); ThreadContext.clearMap(); ThreadContext.clearAll(); return Arrays.asList(value, ThreadContext.EMPTY_MAP.size()); }
  @Approximated public static Object commons(int a) { var it = LogFactory.getLog(LoggingRows.class); it.debug(a); return it.isInfoEnabled(); }
}
