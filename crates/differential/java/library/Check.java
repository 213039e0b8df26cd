import java.lang.reflect.Array;
import java.util.List;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import org.sosy_lab.sv_benchmarks.Verifier;

/**
 * What a script calls, on the engine, to make arguments and to compare results with the JVM's. It
 * reads text and numbers through the engine's primitives, since the library is what is on trial.
 */
public final class Check {
  /** A number travels as its bits and the place of its box in this list. */
  static final Class<?>[] BOXES = {
    Boolean.class, Byte.class, Character.class, Short.class, Integer.class, Long.class, Float.class, Double.class
  };

  /** Whether another result than the JVM's is a fault, rather than an execution to drop. */
  private static boolean isExact;

  // Each ends an execution that had all of the JVM's results, in the script at that place of a batch.
  static final class Agrees0 extends Exception {}
  static final class Agrees1 extends Exception {}
  static final class Agrees2 extends Exception {}
  static final class Agrees3 extends Exception {}
  static final class Agrees4 extends Exception {}
  static final class Agrees5 extends Exception {}
  static final class Agrees6 extends Exception {}
  static final class Agrees7 extends Exception {}
  static final class Agrees8 extends Exception {}
  static final class Agrees9 extends Exception {}
  static final class Agrees10 extends Exception {}
  static final class Agrees11 extends Exception {}

  static final class Differs extends Exception {}

  /** Stands for the result of a call that threw. */
  record Thrown(Throwable exception) {}

  private Check() {}

  public static Object number(int kind, long bits) {
    return switch (kind) {
      case 0 -> (Object) (bits != 0);
      case 1 -> (Object) (byte) bits;
      case 2 -> (Object) (char) bits;
      case 3 -> (Object) (short) bits;
      case 4 -> (Object) (int) bits;
      case 5 -> (Object) bits;
      case 6 -> (Object) Float.intBitsToFloat((int) bits);
      default -> (Object) Double.longBitsToDouble(bits);
    };
  }

  static long bits(Object box) {
    if (box instanceof Float real) return Float.floatToIntBits(real);
    if (box instanceof Double real) return Double.doubleToLongBits(real);
    if (box instanceof Boolean flag) return flag ? 1 : 0;
    return box instanceof Character unit ? unit : ((Number) box).longValue();
  }

  private static char[] unitsOf(String text) {
    return (char[]) Members.readObject(text, Members.findField(String.class, "chars"));
  }

  public static Object copyOfText(Object text) {
    return new String(((String) text).toCharArray());
  }

  public static Object anyNumber(int kind) {
    return switch (kind) {
      case 0 -> (Object) Verifier.nondetBoolean();
      case 1 -> (Object) Verifier.nondetByte();
      case 2 -> (Object) Verifier.nondetChar();
      case 3 -> (Object) Verifier.nondetShort();
      case 4 -> (Object) Verifier.nondetInt();
      case 5 -> (Object) Verifier.nondetLong();
      case 6 -> (Object) Verifier.nondetFloat();
      default -> (Object) Verifier.nondetDouble();
    };
  }

  public static Object anyText() {
    return Verifier.nondetString();
  }

  /** Bounds a number, or the length of a text. */
  public static void assumeWithin(Object value, long least, long most) {
    if (value instanceof Float || value instanceof Double) {
      Native.assume(((Number) value).doubleValue() >= least && ((Number) value).doubleValue() <= most);
    } else if (value instanceof Long) {
      Native.assume(Native.less(bits(value), least) ^ true);
      Native.assume(Native.less(most, bits(value)) ^ true);
    } else {
      int measure = value instanceof String text ? unitsOf(text).length : (int) bits(value);
      Native.assume(Native.less(measure, (int) least) ^ true);
      Native.assume(Native.less((int) most, measure) ^ true);
    }
  }

  public static void assumeNumber(Object value, long bits) {
    Native.assume(bits(value) == bits);
  }

  public static void assumeUnit(Object text, int index, int unit) {
    Native.assume(Native.equal(Native.peek(unitsOf((String) text), index), unit));
  }

  public static Object thrown(Throwable exception) {
    return new Thrown(exception);
  }

  /** What a value holds now, in a form that later calls do not change. The JVM calls this too. */
  public static Object snapshot(Object value) {
    if (value instanceof StringBuilder builder) return new Object[] {builder.toString(), builder.capacity()};
    if (value instanceof StringBuffer buffer) return new Object[] {buffer.toString(), buffer.capacity()};
    if (value == null || !value.getClass().isArray()) return value;
    Object copy = Array.newInstance(value.getClass().getComponentType(), Array.getLength(value));
    System.arraycopy(value, 0, copy, 0, Array.getLength(value));
    return copy;
  }

  public static void beExact(boolean isExact) {
    Check.isExact = isExact;
  }

  private static void require(boolean holds) throws Differs {
    if (!isExact) Native.assume(holds);
    else if (!holds) throw new Differs();
  }

  public static void isNull(Object value) throws Differs {
    require(value == null);
  }

  public static void isObject(Object value) throws Differs {
    require(value != null && !(value instanceof Thrown));
  }

  public static void isSame(Object value, Object other, boolean isSame) throws Differs {
    require(value == other == isSame);
  }

  public static void areTwoTexts(Object value, Object other) throws Differs {
    require(value != other);
  }

  public static void mayBeTwoTexts(Object value, Object other) {
    Native.assume(value != other);
  }

  public static void isNumber(Object value, int kind, long bits) throws Differs {
    require(BOXES[kind].isInstance(value));
    require(bits(value) == bits);
  }

  /** Compares the length, and at most so many units at each end. */
  public static void isText(Object value, Object expected, int window) throws Differs {
    require(value instanceof String);
    char[] units = unitsOf((String) value);
    char[] wanted = unitsOf((String) expected);
    require(Native.equal(units.length, wanted.length));
    boolean isSame = true;
    for (int i = 0; i < wanted.length; i++) {
      if (i == window) i = Math.max(i, wanted.length - window);
      isSame &= Native.equal(Native.peek(units, i), wanted[i]);
    }
    require(isSame);
  }

  /** The array, or the items of the list. */
  public static Object items(Object value, int length) throws Differs {
    Object items = value instanceof List<?> list ? list.toArray() : value;
    require(items != null && items.getClass().isArray());
    require(Native.equal(Array.getLength(items), length));
    return items;
  }

  public static Object item(Object items, int index) {
    return items instanceof Object[] objects ? objects[index] : Array.get(items, index);
  }

  public static Object printed(Object value) throws Differs {
    isObject(value);
    return value.toString();
  }

  public static Object exception(Object value) throws Differs {
    require(value instanceof Thrown);
    return ((Thrown) value).exception;
  }

  /** The JVM calls this too. */
  public static Object className(Object value) {
    return value == null ? null : value.getClass().getName();
  }

  public static Object message(Object exception) {
    return ((Throwable) exception).getMessage();
  }

  public static Object cause(Object exception) {
    return ((Throwable) exception).getCause();
  }

  public static int anyPlace() {
    return Verifier.nondetInt();
  }

  public static void agree(Exception agrees) throws Exception {
    // Without a native ahead, the prover would find the rest harmless, and not run it.
    Native.everyIndex();
    throw agrees;
  }
}
