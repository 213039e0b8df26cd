import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.IntSupplier;

/** Writes out all of a value that `jbraid equiv` claims to compare. It shares no code with jbraid. */
final class Account {
  private final StringBuilder text = new StringBuilder();
  private final Map<Object, Integer> places = new IdentityHashMap<>();

  static String of(Object value) throws IllegalAccessException {
    Account account = new Account();
    account.add(value);
    return account.text.toString();
  }

  /** No call changes the ordinal or the final fields of a constant. */
  static String ofArgument(Object value) throws IllegalAccessException {
    if (!(value instanceof Enum<?> constant)) return of(value);
    Account account = new Account();
    account.addFields(value, Modifier.STATIC | Modifier.FINAL);
    return constant.name() + account.text;
  }

  private void add(Object value) throws IllegalAccessException {
    if (value == null || value instanceof Class) {
      text.append(value);
    } else if (value instanceof IntSupplier code) {
      text.append("code for ").append(code.getAsInt());
    } else if (value instanceof Optional<?> optional) {
      addAll("optional", optional.stream().toArray());
    } else if (value instanceof Map<?, ?> map) {
      addAll("keys", map.keySet().toArray());
      addAll("values", map.values().toArray());
    } else if (value instanceof Collection<?> items) {
      boolean isOrdered = items instanceof SortedSet<?> set && set.comparator() != null;
      addAll(items instanceof List ? "list" : isOrdered ? "ordered" : "set", items.toArray());
    } else if (value.getClass().isArray() || value.getClass().getClassLoader() != null || value instanceof Throwable) {
      addObject(value);
    } else {
      text.append(value.getClass().getSimpleName()).append(' ').append(value);
    }
  }

  private void addObject(Object value) throws IllegalAccessException {
    Class<?> type = value.getClass();
    boolean canChange = type.isArray() ? Array.getLength(value) > 0 : !type.isRecord();
    Integer place = canChange ? places.putIfAbsent(value, places.size()) : null;
    if (place != null) {
      text.append('#').append(place);
      return;
    }
    text.append(value instanceof Enum<?> it ? it.name() + it.ordinal() : type.getSimpleName());
    if (type.isArray()) {
      Object[] items = new Object[Array.getLength(value)];
      for (int i = 0; i < items.length; i++) items[i] = Array.get(value, i);
      addAll("", items);
    }
    addFields(value, Modifier.STATIC);
    if (value instanceof Throwable thrown && thrown.getCause() != null) addAll("cause", thrown.getCause());
  }

  private void addFields(Object value, int skipped) throws IllegalAccessException {
    for (Class<?> type = value.getClass(); type.getClassLoader() != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        if ((field.getModifiers() & skipped) == 0) addAll(" " + field.getName(), new Object[] {field.get(value)});
      }
    }
  }

  private void addAll(String title, Object... items) throws IllegalAccessException {
    text.append(title).append('(');
    for (int i = 0; i < items.length; i++) {
      text.append(i == 0 ? "" : ", ");
      add(items[i]);
    }
    text.append(')');
  }
}
