package jbraid.runtime;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.PriorityBlockingQueue;

/**
 * Compares a value of one version with one of the other. What it cannot look into is a gap, and is
 * never taken for alike. jbraid.replay.Inspector shows the same differences on a JVM.
 */
final class Likeness {
  private static final int LONGEST_LOOP = 32;

  /** The pairs of objects whose comparison has begun. */
  private final ArrayList<Object> seen = new ArrayList<>();

  boolean ofOutcomes(Object first, Object second) {
    if (first == second) return isAlikeToItself(first);
    if (first instanceof Versions.Thrown thrown) {
      return second instanceof Versions.Thrown other && ofExceptions(thrown.exception, other.exception);
    }
    return !(second instanceof Versions.Thrown) && ofValues(first, second);
  }

  /** An enum constant was chosen by its name, so only what the call can have changed counts. */
  boolean ofArguments(Object first, Object second) {
    if (first == second) return isAlikeToItself(first);
    if (first instanceof Enum<?> && second instanceof Enum<?>) {
      return ofFields(InstanceFields.changeable(first), InstanceFields.changeable(second));
    }
    return ofValues(first, second);
  }

  private boolean ofValues(Object first, Object second) {
    if (first == second) return isAlikeToItself(first);
    if (first == null || second == null) return false;
    if (first instanceof String text) return second instanceof String other && ofTexts(text, other);
    if (isBox(first)) return first.equals(second);
    for (int i = 0; i < seen.size(); i += 2) {
      if (seen.get(i) == first && seen.get(i + 1) == second) return true;
      // A caller can tell one object in two places from two objects, by changing it.
      if (seen.get(i) == first && isMutable(first)) return false;
      if (seen.get(i + 1) == second && isMutable(second)) return false;
    }
    seen.add(first);
    seen.add(second);
    return ofObjects(first, second);
  }

  /** The versions had these in a state each, of which only the second's is left. */
  private static boolean isAlikeToItself(Object value) {
    if (value == null || Versions.isInput(value)) return true;
    if (value instanceof Thread || value instanceof Properties) throw unknownClass();
    return true;
  }

  private boolean ofObjects(Object first, Object second) {
    Class<?> type = first.getClass();
    if (first instanceof Enum<?> constant) {
      return second instanceof Enum<?> other && ofConstants(constant, other);
    }
    // Their defaults are none of their items.
    if (first instanceof Properties || second instanceof Properties) throw unknownClass();
    if (isOfJdk(first) && isOfJdk(second)) {
      if (first instanceof Collection<?> items && second instanceof Collection<?> others) {
        return items instanceof Set == others instanceof Set
            && items instanceof List == others instanceof List
            && ofOrders(first, second)
            && ofItems(items.toArray(), others.toArray());
      }
      if (first instanceof Map<?, ?> map && second instanceof Map<?, ?> other) {
        return ofOrders(first, second)
            && ofItems(map.keySet().toArray(), other.keySet().toArray())
            && ofItems(map.values().toArray(), other.values().toArray());
      }
    }
    if (!haveOneName(type, second.getClass())) return false;
    if (first instanceof Object[] items) return ofItems(items, (Object[]) second);
    if (type.isArray()) return ofNumbers(first, second);
    if (isOfJdk(first)) return ofJdkObjects(first, second);
    if ("".equals(Native.innerName(type))) {
      throw Native.unsupported("comparing objects of an anonymous class");
    }
    if (!InstanceFields.areAllDeclared(first) || !InstanceFields.areAllDeclared(second)) {
      throw Native.unsupported("comparing objects that extend a class of the JDK");
    }
    return ofFields(InstanceFields.of(first), InstanceFields.of(second));
  }

  private boolean ofJdkObjects(Object first, Object second) {
    if (first instanceof Class<?> type) return haveOneName(type, (Class<?>) second);
    if (first instanceof Optional<?> it) return ofValues(it.orElse(null), ((Optional<?>) second).orElse(null));
    if (first instanceof StringBuilder || first instanceof StringBuffer) {
      return ofTexts(first.toString(), second.toString());
    }
    String name = first.getClass().getName();
    if (name.startsWith("java.math.") || name.startsWith("java.time.") || name.startsWith("java.util.Optional")) {
      return first.equals(second);
    }
    throw unknownClass();
  }

  private boolean ofConstants(Enum<?> first, Enum<?> second) {
    return haveOneName(first.getDeclaringClass(), second.getDeclaringClass())
        && first.name().equals(second.name())
        && first.ordinal() == second.ordinal()
        && ofFields(InstanceFields.of(first), InstanceFields.of(second));
  }

  private boolean ofExceptions(Throwable first, Throwable second) {
    if (first == null || second == null) return first == second;
    for (int i = 0; i < seen.size(); i += 2) {
      if (seen.get(i) == first && seen.get(i + 1) == second) return true;
    }
    seen.add(first);
    seen.add(second);
    if (!haveOneName(first.getClass(), second.getClass())
        || !ofFields(InstanceFields.of(first), InstanceFields.of(second))
        || !ofExceptions(first.getCause(), second.getCause())) {
      return false;
    }
    Throwable[] suppressed = first.getSuppressed();
    Throwable[] others = second.getSuppressed();
    if (suppressed.length != others.length) return false;
    for (int i = 0; i < suppressed.length; i++) {
      if (!ofExceptions(suppressed[i], others[i])) return false;
    }
    return true;
  }

  private boolean ofFields(InstanceFields first, InstanceFields second) {
    return ofItems(first.valuesInOrderOf(first), second.valuesInOrderOf(first));
  }

  private boolean ofItems(Object[] items, Object[] others) {
    if (items.length != others.length) return false;
    for (int i = 0; i < items.length; i++) {
      if (!ofValues(items[i], others[i])) return false;
    }
    return true;
  }

  /** A comparator decides where later items go. */
  private static boolean ofOrders(Object first, Object second) {
    Object order = comparatorOf(first);
    Object other = comparatorOf(second);
    if (order == other) return true;
    if (order == null || other == null || isOfJdk(order) && isOfJdk(other)) return false;
    throw Native.unsupported("comparing collections that have a comparator of the program's");
  }

  private static Object comparatorOf(Object collection) {
    if (collection instanceof SortedSet<?> set) return set.comparator();
    if (collection instanceof SortedMap<?, ?> map) return map.comparator();
    if (collection instanceof PriorityQueue<?> queue) return queue.comparator();
    return collection instanceof PriorityBlockingQueue<?> queue ? queue.comparator() : null;
  }

  private static boolean ofTexts(String first, String second) {
    int length = first.length();
    if (length != second.length()) return false;
    if (Native.isConcrete(length) && Native.isConcrete(second.length())) return first.equals(second);
    if (length == 0) return true;
    int index = anyIndex(length);
    return first.charAt(index) == second.charAt(index);
  }

  private static boolean ofNumbers(Object first, Object second) {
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

  private static boolean isMutable(Object value) {
    if (value.getClass().isArray()) return Array.getLength(value) > 0;
    if (!isOfJdk(value)) return InstanceFields.of(value).canBeAssigned();
    if (value instanceof StringBuilder || value instanceof StringBuffer) return true;
    String name = value.getClass().getName();
    return (value instanceof Collection || value instanceof Map)
        && !name.startsWith("java.util.ImmutableCollections$")
        && !name.startsWith("java.util.Collections$Empty")
        && !name.startsWith("java.util.Collections$Singleton");
  }

  private static boolean isBox(Object value) {
    return value instanceof Integer || value instanceof Long || value instanceof Boolean
        || value instanceof Character || value instanceof Double || value instanceof Float
        || value instanceof Short || value instanceof Byte;
  }

  private static boolean isOfJdk(Object value) {
    return Members.isJdk(value.getClass());
  }

  private static boolean haveOneName(Class<?> first, Class<?> second) {
    return first.getName().equals(second.getName());
  }

  private static Error unknownClass() {
    return Native.unsupported("comparing objects of this class of the JDK");
  }
}
