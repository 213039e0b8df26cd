package jbraid.harness;

import java.util.Comparator;

/** The contracts of {@link Object}, {@link Comparable} and {@link Comparator}. */
public final class Laws {
  private Laws() {}

  public static void ofEquals(Object a, Object b, Object c) {
    require(a.equals(a), "a.equals(a) is false");
    require(!a.equals(null), "a.equals(null) is true");
    boolean isEqual = a.equals(b);
    require(isEqual == b.equals(a), "a.equals(b) and b.equals(a) differ");
    if (isEqual && b.equals(c)) require(a.equals(c), "a equals b and b equals c, but a does not equal c");
  }

  public static void ofHashCode(Object a, Object b) {
    if (a.equals(b)) require(a.hashCode() == b.hashCode(), "a equals b, but their hash codes differ");
  }

  public static void ofCompareTo(Comparable<Object> a, Comparable<Object> b, Comparable<Object> c) {
    requireOpposite(a.compareTo(b), b.compareTo(a));
    requireTransitive(a.compareTo(b), b.compareTo(c), a.compareTo(c));
  }

  public static void ofCompare(Comparator<Object> order, Object a, Object b, Object c) {
    requireOpposite(order.compare(a, b), order.compare(b, a));
    requireTransitive(order.compare(a, b), order.compare(b, c), order.compare(a, c));
  }

  private static void requireOpposite(int ab, int ba) {
    require(Integer.signum(ab) == -Integer.signum(ba), "comparing a with b and b with a gives no opposite signs");
  }

  private static void requireTransitive(int ab, int bc, int ac) {
    if (ab == 0) require(Integer.signum(ac) == Integer.signum(bc), "a ties with b, but they compare differently with c");
    if (ab > 0 && bc > 0) require(ac > 0, "a is above b and b above c, but a is not above c");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) throw new AssertionError(otherwise);
  }
}
