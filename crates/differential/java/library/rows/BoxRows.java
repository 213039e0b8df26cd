import java.util.*;
import java.util.concurrent.atomic.AtomicReference;

/** Boxes, and when two of them are one object. */
public class BoxRows {
  public static Object integers(int a, int b) { return (Integer) a == (Integer) b; }
  public static Object longs(long a, long b) { return (Long) a == (Long) b; }
  public static Object shorts(short a, short b) { return (Short) a != (Short) b; }
  public static Object bytes(byte a, byte b) { return (Byte) a == (Byte) b; }
  public static Object characters(char a) { return (Character) a == (Character) a; }
  public static Object booleans(boolean a, boolean b) { return (Boolean) a == (Boolean) b; }
  public static Object edgesOfTheCache(@Of({"-129", "-128", "127", "128"}) int a) { return (Integer) a == (Integer) a; }
  public static Object againstAConstant(@Of("127") int a) { return (Integer) a == (Integer) 127; }
  public static Object constructed(int a) { return new Integer(a) == (Integer) a; }
  public static Object ofTwoClasses(byte a) { return (Object) (int) a == (Object) (short) a; }
  public static Object merged(int a, boolean first) { return (first ? (Object) a : "a") == (Object) 1; }
  public static Object orNull(int a, boolean first) { return (first ? (Object) a : null) == (Object) 0; }
  public static Object identityHash(byte a) { return System.identityHashCode(a) == System.identityHashCode(a); }
  public static Object swapped(int a) { return new AtomicReference<Integer>(a).compareAndSet(a, 0); }

  public static Object identityMap(@In({126, 129}) int a) {
    Map<Integer, String> map = new IdentityHashMap<>();
    map.put(127, "cached");
    return map.get(a);
  }
}
