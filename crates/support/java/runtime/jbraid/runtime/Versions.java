package jbraid.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Gives two versions of a method the same inputs, and compares what they make of them. A JVM has the
 * last word on a difference, through jbraid.replay.Observer.
 */
final class Versions {
  private static final int LONGEST_LOOP = 32;

  /** The inputs that built the first version's arguments. */
  private static final ArrayList<Object> TAPE = new ArrayList<>();

  private static int played;

  /** The pairs of objects whose comparison has begun. */
  private final ArrayList<Object> seen = new ArrayList<>();

  private Versions() {}

  static void record(Object input) {
    TAPE.add(input);
  }

  static void recordCopy(Object array) {
    TAPE.add(Native.shallowCopy(array));
  }

  static Object play() {
    return TAPE.get(played++);
  }

  /** Stands for the result of a call that threw. */
  static Object thrown(Throwable thrown) {
    return new Thrown(thrown.getClass().getName());
  }

  static void requireAlike(Object first, Object second) throws IllegalAccessException {
    if (!new Versions().alike(first, second)) throw new AssertionError();
  }

  private boolean alike(Object first, Object second) throws IllegalAccessException {
    if (first == second) return true;
    if (first == null || second == null) return false;
    if (first instanceof Thrown thrown) {
      return second instanceof Thrown other && thrown.name.equals(other.name);
    }
    if (second instanceof Thrown) return false;
    if (first instanceof String text) return second instanceof String other && alike(text, other);
    if (isBox(first)) return first.equals(second);
    for (int i = 0; i < seen.size(); i += 2) {
      if (seen.get(i) == first && seen.get(i + 1) == second) return true;
    }
    seen.add(first);
    seen.add(second);
    String name = first.getClass().getName();
    boolean isOfJdk = name.startsWith("java.");
    if (isOfJdk && first instanceof Collection<?> items && second instanceof Collection<?> others) {
      return (items instanceof java.util.Set) == (others instanceof java.util.Set)
          && alike(items.toArray(), others.toArray());
    }
    if (isOfJdk && first instanceof Map<?, ?> map && second instanceof Map<?, ?> other) {
      return alike(map.keySet(), other.keySet()) && alike(map.values(), other.values());
    }
    if (first instanceof Object[] items && second instanceof Object[] others) {
      if (items.length != others.length || !name.equals(second.getClass().getName())) return false;
      for (int i = 0; i < items.length; i++) {
        if (!alike(items[i], others[i])) return false;
      }
      return true;
    }
    if (!name.equals(second.getClass().getName())) return false;
    if (first.getClass().isArray()) return haveLikeNumbers(first, second);
    if (first instanceof Enum<?> constant) return constant.name().equals(((Enum<?>) second).name());
    if (first instanceof Class<?> type) return type.getName().equals(((Class<?>) second).getName());
    if (first instanceof Optional<?> it) return alike(it.orElse(null), ((Optional<?>) second).orElse(null));
    if (!isOfJdk) return haveLikeFields(first, second);
    if (first instanceof CharSequence) return alike(first.toString(), second.toString());
    if (name.startsWith("java.math.") || name.startsWith("java.time.")) return first.equals(second);
    throw Native.unsupported("comparing objects of this class of the JDK");
  }

  private static boolean isBox(Object value) {
    return value instanceof Integer || value instanceof Long || value instanceof Boolean
        || value instanceof Character || value instanceof Double || value instanceof Float
        || value instanceof Short || value instanceof Byte;
  }

  private static boolean alike(String first, String second) {
    int length = first.length();
    if (length != second.length()) return false;
    if (Native.isConcrete(length) && Native.isConcrete(second.length())) return first.equals(second);
    if (length == 0) return true;
    int index = anyIndex(length);
    return first.charAt(index) == second.charAt(index);
  }

  private static boolean haveLikeNumbers(Object first, Object second) {
    int length = Array.getLength(first);
    if (length != Array.getLength(second)) return false;
    if (!Native.isConcrete(length) || length > LONGEST_LOOP) {
      if (length == 0) return true;
      int index = anyIndex(length);
      return Array.get(first, index).equals(Array.get(second, index));
    }
    for (int i = 0; i < length; i++) {
      if (!Array.get(first, i).equals(Array.get(second, i))) return false;
    }
    return true;
  }

  /** To show a difference at no index takes no loop. */
  private static int anyIndex(int length) {
    int index = Native.anyInt() & Integer.MAX_VALUE;
    return Native.select(Native.less(index, length), index, 0);
  }

  private boolean haveLikeFields(Object first, Object second) throws IllegalAccessException {
    TreeMap<String, Object> fields = fieldsOf(first);
    TreeMap<String, Object> others = fieldsOf(second);
    if (!fields.keySet().equals(others.keySet())) {
      throw Native.unsupported("comparing objects whose versions have different fields");
    }
    return alike(fields.values().toArray(), others.values().toArray());
  }

  private static TreeMap<String, Object> fieldsOf(Object object) throws IllegalAccessException {
    TreeMap<String, Object> fields = new TreeMap<>();
    Class<?> type = object.getClass();
    for (; type != Object.class && type != Record.class; type = type.getSuperclass()) {
      if (type.getName().startsWith("java.")) {
        throw Native.unsupported("comparing objects that extend a class of the JDK");
      }
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) continue;
        field.setAccessible(true);
        fields.put(type.getName() + "." + field.getName(), field.get(object));
      }
    }
    return fields;
  }

  private static final class Thrown {
    final String name;

    Thrown(String name) {
      this.name = name;
    }
  }
}
