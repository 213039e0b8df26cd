import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Arguments from a fuzzer's bytes. None is null, and some are one object. */
final class Values {
  /** A constructor turned its arguments down, or there is no way to build the type. */
  static final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    Refused() {
      super(null, null, false, false);
    }
  }

  private static final int DEEPEST = 3;
  private static final List<Class<?>> KINDS_OF_OBJECT =
      List.of(
          String.class, Integer.class, Long.class, Double.class, Character.class, Boolean.class,
          StringBuilder.class, StringBuffer.class, CharBuffer.class, int[].class, Object[].class,
          String[].class, Integer[].class, ArrayList.class, HashSet.class, HashMap.class);

  private final ByteBuffer bytes;
  private final List<Object> earlier = new ArrayList<>();

  Values(byte[] data) {
    bytes = ByteBuffer.wrap(data);
  }

  Object of(Class<?> type) throws Refused {
    return of(type, 0);
  }

  Object[] forParameters(Executable method) throws Refused {
    return forParameters(method, 0);
  }

  private Object[] forParameters(Executable method, int depth) throws Refused {
    Class<?>[] types = method.getParameterTypes();
    Object[] arguments = new Object[types.length];
    for (int index = 0; index < types.length; index++) arguments[index] = of(types[index], depth);
    return arguments;
  }

  private Object of(Class<?> type, int depth) throws Refused {
    if (type.isPrimitive()) return primitive(type);
    if (depth > DEEPEST) throw new Refused();
    if (depth > 0) return fresh(type, depth);
    List<Object> fitting = earlier.stream().filter(type::isInstance).toList();
    if (!fitting.isEmpty() && below(8) == 7) return pick(fitting);
    earlier.add(fresh(type, depth));
    return earlier.get(earlier.size() - 1);
  }

  private Object fresh(Class<?> type, int depth) throws Refused {
    Object box = primitive(type);
    if (box != null) return box;
    if (type == String.class) return text();
    if (type == StringBuilder.class) return new StringBuilder(text());
    if (type == StringBuffer.class) return new StringBuffer(text());
    if (type == CharBuffer.class) return CharBuffer.wrap(text());
    if (type == ArrayList.class) return new ArrayList<>(items(depth));
    if (type == HashSet.class) return new HashSet<>(items(depth));
    if (type == HashMap.class) return new HashMap<>(Map.of(text(), text()));
    if (type.isEnum()) return pick(Arrays.asList(type.getEnumConstants()));
    if (type.isArray() && (type != Object[].class || below(4) < 3)) return array(type, depth);
    List<Class<?>> kinds = KINDS_OF_OBJECT.stream().filter(type::isAssignableFrom).toList();
    if (!kinds.isEmpty() && (!type.isInterface() || type == CharSequence.class || below(8) < 7)) {
      Class<?> kind = pick(kinds);
      return kind.isArray() ? array(kind, depth) : fresh(kind, depth);
    }
    return type.isInterface() ? untouchable(type) : built(type, depth);
  }

  private Object array(Class<?> type, int depth) throws Refused {
    Object array = Array.newInstance(type.getComponentType(), below(17));
    for (int index = 0; index < Array.getLength(array); index++) {
      Array.set(array, index, of(type.getComponentType(), depth + 1));
    }
    return array;
  }

  private List<Object> items(int depth) throws Refused {
    return Arrays.asList((Object[]) array(Object[].class, depth));
  }

  /** Only a method that never calls such an argument can be safe for all of them. */
  private static Object untouchable(Class<?> type) {
    return Proxy.newProxyInstance(
        Values.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> {
          if (method.getName().equals("toString")) return "any " + type.getName();
          throw new AssertionError("the code calls " + method);
        });
  }

  /** Through a public constructor or constant. The JDK's constructors may open files. */
  private Object built(Class<?> type, int depth) throws Refused {
    List<Object> ways = new ArrayList<>();
    if (!type.getModule().isNamed() && !Modifier.isAbstract(type.getModifiers())) {
      ways.addAll(Arrays.asList(type.getConstructors()));
    }
    for (Field field : type.getFields()) {
      if (Modifier.isStatic(field.getModifiers()) && field.getType() == type) ways.add(field);
    }
    ways.sort(Comparator.comparing(Object::toString));
    try {
      Object way = pick(ways);
      if (way instanceof Field constant) return constant.get(null);
      return ((Constructor<?>) way).newInstance(forParameters((Executable) way, depth + 1));
    } catch (ReflectiveOperationException refusal) {
      throw new Refused();
    }
  }

  /** Mostly a byte for each unit, so that the strings that Jazzer sees compared can be pasted in. */
  private String text() {
    StringBuilder text = new StringBuilder();
    for (int next = below(256); next != 0; next = below(256)) {
      text.append(next == 255 ? (char) number(2) : (char) next);
    }
    return below(2) == 0 ? text.toString() : text.toString().intern();
  }

  /** Null for a type that is neither primitive nor a box. */
  private Object primitive(Class<?> type) {
    if (type == boolean.class || type == Boolean.class) return below(2) == 1;
    if (type == byte.class || type == Byte.class) return (byte) number(1);
    if (type == char.class || type == Character.class) return (char) number(2);
    if (type == short.class || type == Short.class) return (short) number(2);
    if (type == int.class || type == Integer.class) return (int) whole(4);
    if (type == long.class || type == Long.class) return whole(8);
    if (type == float.class || type == Float.class) return Float.intBitsToFloat((int) number(4));
    if (type == double.class || type == Double.class) return Double.longBitsToDouble(number(8));
    return null;
  }

  /** Small numbers, and those near the ends of the type, are as likely as all others. */
  private long whole(int size) {
    return switch (below(4)) {
      case 0, 1 -> (byte) number(1) >> 2;
      case 2 -> (1L << 8 * size - 1) + ((byte) number(1) >> 4);
      default -> number(size);
    };
  }

  private <T> T pick(List<T> choices) throws Refused {
    if (choices.isEmpty()) throw new Refused();
    return choices.get(below(choices.size()));
  }

  private int below(int bound) {
    return (int) number(1) % bound;
  }

  /** Zeros follow the last byte. */
  private long number(int size) {
    long number = 0;
    for (int shift = 0; shift < 8 * size && bytes.hasRemaining(); shift += 8) {
      number |= (bytes.get() & 0xffL) << shift;
    }
    return number;
  }
}
