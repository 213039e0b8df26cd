package jbraid.jpf;

import org.sosy_lab.sv_benchmarks.Verifier;

/** Drops the executions that the bounds of a .jpf file or a precondition rule out. */
public final class Bounds {
  private Bounds() {}

  public static void apply(long value, String type, String name) {
    String min = setting("min_", type, name);
    String max = setting("max_", type, name);
    if (min != null) atMost(Long.parseLong(min), value);
    if (max != null) atMost(value, Long.parseLong(max));
  }

  /** These bounds are given by their bits. */
  public static void apply(double value, String name) {
    String min = setting("min_", "double", name);
    String max = setting("max_", "double", name);
    if (min != null) atMost(Double.longBitsToDouble(Long.parseLong(min)), value);
    if (max != null) atMost(value, Double.longBitsToDouble(Long.parseLong(max)));
  }

  /** What a bound calls an element. Only such a bound needs the text. */
  public static String elementName(String array, int index) {
    return hasNames() ? array + index : array;
  }

  public static void less(long left, long right) {
    Verifier.assume(left < right);
  }

  public static void less(double left, double right) {
    Verifier.assume(left < right);
  }

  public static void atMost(long left, long right) {
    Verifier.assume(left <= right);
  }

  public static void atMost(double left, double right) {
    Verifier.assume(left <= right);
  }

  public static void equal(long left, long right) {
    Verifier.assume(left == right);
  }

  public static void equal(double left, double right) {
    Verifier.assume(left == right);
  }

  public static void unequal(long left, long right) {
    Verifier.assume(left != right);
  }

  public static void unequal(double left, double right) {
    Verifier.assume(left != right);
  }

  /** A key such as {@code min_int_x} is for a whole number of any type. */
  private static String setting(String end, String type, String name) {
    String key = "symbolic." + end + type;
    if (!hasNames()) return Platform.setting(key);
    String own = Platform.setting(key + "_" + name);
    if (own == null && !type.equals("double")) own = Platform.setting("symbolic." + end + "int_" + name);
    return own != null ? own : Platform.setting(key);
  }

  private static boolean hasNames() {
    return Platform.setting("names") != null;
  }
}
