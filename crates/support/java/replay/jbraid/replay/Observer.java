package jbraid.replay;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives an account of a value. It runs no code of the program, which the engine has not seen. */
class Observer {
  private static final int MOST_PARTS = 200_000;
  private static final int MOST_DEPTH = 100;
  private static final Set<String> PLAIN_COLLECTIONS =
      Set.of(
          "ArrayList", "LinkedList", "ArrayDeque", "Vector", "HashSet", "LinkedHashSet", "TreeSet",
          "HashMap", "LinkedHashMap", "TreeMap", "EnumMap", "RegularEnumSet", "Arrays$ArrayList");

  private final Set<Object> around = Collections.newSetFromMap(new IdentityHashMap<>());
  private int parts;

  Expression describe(Object value) throws IllegalAccessException {
    if (value == null) return new Expression(Expression.NULL, 0);
    Expression plain = plain(value);
    if (plain != null) return plain;
    if (parts++ > MOST_PARTS || around.size() > MOST_DEPTH || !around.add(value)) return object(value);
    Expression account = composite(value);
    around.remove(value);
    return account;
  }

  /** The static fields that a class declares, as the parts of a list. */
  Expression describeStatics(Class<?> type) throws IllegalAccessException {
    Expression account = new Expression(Expression.COLLECTION, 0, "List");
    addFields(account, type, null);
    return account;
  }

  private static Expression plain(Object value) {
    if (value instanceof String text) return new Expression(Expression.STRING, 0, text);
    if (value instanceof Boolean it) return primitive("boolean", it ? 1 : 0);
    if (value instanceof Byte it) return primitive("byte", it & 0xFF);
    if (value instanceof Short it) return primitive("short", it & 0xFFFF);
    if (value instanceof Character it) return primitive("char", it);
    if (value instanceof Integer it) return primitive("int", it & 0xFFFFFFFFL);
    if (value instanceof Long it) return primitive("long", it);
    if (value instanceof Float it) return primitive("float", Float.floatToIntBits(it) & 0xFFFFFFFFL);
    if (value instanceof Double it) return primitive("double", Double.doubleToLongBits(it));
    if (value instanceof Class<?> it && !it.isHidden()) {
      return new Expression(Expression.CLASS, 0, it.descriptorString());
    }
    if (value instanceof Enum<?> it) {
      return new Expression(Expression.CONSTANT, 0, it.getDeclaringClass().getName(), it.name());
    }
    String name = value.getClass().getName();
    boolean isText = name.startsWith("java.lang.StringB");
    if (isText || name.startsWith("java.math.") || name.startsWith("java.time.") && value instanceof Comparable) {
      return new Expression(Expression.OBJECT, 0, name, value.toString());
    }
    return null;
  }

  private Expression composite(Object value) throws IllegalAccessException {
    Class<?> type = value.getClass();
    if (type.isArray() && Array.getLength(value) <= MOST_PARTS) {
      Expression array = new Expression(Expression.ARRAY, 0, type.getComponentType().descriptorString());
      for (int i = 0; i < Array.getLength(value); i++) array.parts.add(describe(Array.get(value, i)));
      return array;
    }
    if (isPlainCollection(type) && value instanceof Collection<?> items) {
      Expression account = new Expression(Expression.COLLECTION, 0, items instanceof Set ? "Set" : "List");
      for (Object item : items) account.parts.add(describe(item));
      return account;
    }
    if (isPlainCollection(type) && value instanceof Map<?, ?> map) {
      Expression account = new Expression(Expression.COLLECTION, 0, "Map");
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        account.parts.add(describe(entry.getKey()));
        account.parts.add(describe(entry.getValue()));
      }
      return account;
    }
    Expression account = object(value);
    if (value instanceof Optional<?> it && it.isPresent()) account.parts.add(describe(it.get()));
    for (; !type.isArray() && !type.getModule().isNamed(); type = type.getSuperclass()) {
      addFields(account, type, value);
    }
    return account;
  }

  /** A view may pass its calls on to a collection of the program's. */
  private static boolean isPlainCollection(Class<?> type) {
    if (!type.getPackageName().equals("java.util")) return false;
    String name = type.getName().substring("java.util.".length());
    return PLAIN_COLLECTIONS.contains(name)
        || name.startsWith("ImmutableCollections$List")
        || name.startsWith("Collections$Empty")
        || name.startsWith("Collections$Singleton");
  }

  void addFields(Expression account, Class<?> type, Object object) throws IllegalAccessException {
    Field[] fields = type.getDeclaredFields();
    Arrays.sort(fields, Comparator.comparing(Field::getName));
    for (Field field : fields) {
      // JaCoCo's probes change with every call.
      if (field.isSynthetic() && field.getName().equals("$jacocoData")) continue;
      if (Modifier.isStatic(field.getModifiers()) == (object == null) && field.trySetAccessible()) {
        account.parts.add(describe(field.get(object)));
      }
    }
  }

  /** A lambda's class has no lasting name. */
  private static Expression object(Object value) {
    return new Expression(Expression.OBJECT, 0, value.getClass().isHidden() ? "" : value.getClass().getName());
  }

  private static Expression primitive(String type, long bits) {
    return new Expression(Expression.PRIMITIVE, bits, type);
  }
}
