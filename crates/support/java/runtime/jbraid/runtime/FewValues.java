package jbraid.runtime;

/** Gives each value of a number a path of its own, for code that no solver gets through. */
public final class FewValues {
  private FewValues() {}

  /** The same value as a constant. A run ends only if there are few. */
  public static double of(double value) {
    if (Native.isConcrete(value)) return value;
    long bits = Double.doubleToLongBits(value);
    long known = 0;
    for (long bit = Long.MIN_VALUE; bit != 0; bit >>>= 1) {
      if ((bits & bit) == 0) continue;
      Native.postpone();
      known |= bit;
    }
    return Double.longBitsToDouble(known);
  }
}
