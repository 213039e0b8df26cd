package jbraid.replay;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Adds to an account what only a comparison of versions needs: the state of enum constants and
 * exceptions, comparators, and which objects occur twice. It follows jbraid.runtime.Likeness.
 */
final class Inspector extends Observer {
  private final Map<Object, Integer> mutables = new IdentityHashMap<>();
  private final Set<Object> opened = Collections.newSetFromMap(new IdentityHashMap<>());

  @Override
  Expression describe(Object value) throws IllegalAccessException {
    if (value == null) return super.describe(null);
    if (value instanceof Enum<?> constant) {
      if (isOfJdk(value.getClass()) || !opened.add(value)) return super.describe(value);
      return withFields(object(constant.name(), remark("ordinal " + constant.ordinal())), value);
    }
    Integer earlier = isMutable(value) ? mutables.putIfAbsent(value, mutables.size() + 1) : null;
    if (earlier != null) return remark("mutable object " + earlier + " again");
    if (value instanceof OptionalInt || value instanceof OptionalLong || value instanceof OptionalDouble) {
      return remark(value.toString());
    }
    Object order = comparatorOf(value);
    return order == null ? super.describe(value) : object("sorted", describe(order), super.describe(value));
  }

  Expression describeException(Throwable thrown) throws ReflectiveOperationException {
    Expression account = object(thrown.getClass().getName());
    if (!opened.add(thrown)) return account;
    withFields(account, thrown);
    boolean isPlain = isOfJdk(thrown.getClass().getMethod("getCause").getDeclaringClass());
    if (isPlain && thrown.getCause() != null) {
      account.parts.add(object("cause", describeException(thrown.getCause())));
    }
    for (Throwable suppressed : thrown.getSuppressed()) {
      account.parts.add(object("suppressed", describeException(suppressed)));
    }
    return account;
  }

  private Expression withFields(Expression account, Object value) throws IllegalAccessException {
    for (Class<?> type = value.getClass(); !isOfJdk(type); type = type.getSuperclass()) {
      addFields(account, type, value);
    }
    return account;
  }

  private static Object comparatorOf(Object value) {
    if (!isOfJdk(value.getClass())) return null;
    if (value instanceof TreeSet<?> set) return set.comparator();
    if (value instanceof TreeMap<?, ?> map) return map.comparator();
    return value instanceof PriorityQueue<?> queue ? queue.comparator() : null;
  }

  private static boolean isMutable(Object value) {
    Class<?> type = value.getClass();
    if (type.isArray()) return Array.getLength(value) > 0;
    if (value instanceof StringBuilder || value instanceof StringBuffer) return true;
    if (isOfJdk(type)) {
      return (value instanceof Collection || value instanceof Map)
          && !type.getName().startsWith("java.util.ImmutableCollections$")
          && !type.getName().startsWith("java.util.Collections$Empty")
          && !type.getName().startsWith("java.util.Collections$Singleton");
    }
    for (; !isOfJdk(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0) return true;
      }
    }
    return false;
  }

  private static boolean isOfJdk(Class<?> type) {
    return type.getModule().isNamed();
  }

  private static Expression object(String name, Expression... parts) {
    Expression account = new Expression(Expression.OBJECT, 0, name);
    Collections.addAll(account.parts, parts);
    return account;
  }

  private static Expression remark(String text) {
    return new Expression(Expression.OBJECT, 0, "", text);
  }
}
