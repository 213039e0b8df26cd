import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Draws the arguments of one call. The values are few and often reused, so that they meet. */
final class Pool {
  private static final List<Integer> NUMBERS = List.of(0, 1, 2, 3, 4, 5, 1, 3, -1, 128, 1000, Integer.MIN_VALUE);
  private static final List<String> TEXTS = List.of("a", "a", "", "b", "ab");
  private static final List<Class<?>> JDK_CLASSES =
      List.of(String.class, Integer.class, Long.class, StringBuilder.class, int[].class, String[].class);

  private final Program program;
  private final SplittableRandom random;
  private final boolean hasNulls;

  /** Each object so far, parts too. */
  private final List<Object> made = new ArrayList<>();

  Pool(Program program, long seed, boolean hasNulls) {
    this.hasNulls = hasNulls;
    this.program = program;
    random = new SplittableRandom(seed);
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  int below(int count) {
    return random.nextInt(count);
  }

  <T> T oneOf(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  Object orNull(Class<?> type) throws ReflectiveOperationException {
    return hasNulls && !type.isPrimitive() && oneIn(8) ? null : any(type);
  }

  /** Of the type or a subtype, in any state, and perhaps an earlier object. */
  Object any(Class<?> type) throws ReflectiveOperationException {
    if (type == int.class) return oneOf(NUMBERS).intValue();
    Object earlier = perhapsEarlier(type::isInstance);
    if (earlier != null) return earlier;
    Object value = fresh(oneOf(classesOf(type)));
    for (Method method : mutators(value.getClass())) {
      if (oneIn(2)) method.invoke(value);
    }
    return value;
  }

  /** Of just this class, and perhaps an earlier object. */
  Object ofClass(Class<?> type) throws ReflectiveOperationException {
    Object earlier = perhapsEarlier(it -> it.getClass() == type);
    return earlier != null ? earlier : fresh(type);
  }

  List<Object> earlier(Predicate<Object> fits) {
    return made.stream().filter(fits).toList();
  }

  /** Null half of the time, and where none fits. */
  Object perhapsEarlier(Predicate<Object> fits) {
    List<Object> earlier = earlier(fits);
    return earlier.isEmpty() || oneIn(2) ? null : oneOf(earlier);
  }

  /** The classes that an object of this type may have. */
  List<Class<?>> classesOf(Class<?> type) throws ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>(JDK_CLASSES);
    if (type.isArray()) classes.add(type);
    else if (type != String.class && type != Integer.class) classes.addAll(program.classes());
    classes.removeIf(it -> !type.isAssignableFrom(it) || it.isAnonymousClass() || it.isSynthetic());
    classes.removeIf(it -> !it.isArray() && !it.isEnum() && Modifier.isAbstract(it.getModifiers()));
    return classes;
  }

  /** Of just this class. It is new, unless it is a literal, a cached box or a constant. */
  private Object fresh(Class<?> type) throws ReflectiveOperationException {
    if (type == String.class) return keep(oneIn(2) ? oneOf(TEXTS) : new String(oneOf(TEXTS)));
    if (type == Integer.class) return keep(Integer.valueOf(oneOf(NUMBERS).intValue()));
    if (type == Long.class) return keep(Long.valueOf(oneOf(NUMBERS)));
    if (type == StringBuilder.class) return keep(new StringBuilder(oneOf(TEXTS)));
    if (type.isArray()) return array(type.getComponentType());
    // By name, since two versions may order their constants differently.
    if (type.isEnum()) {
      return keep(oneOf(Arrays.stream(type.getEnumConstants()).sorted(Comparator.comparing(String::valueOf)).toList()));
    }
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    Object[] arguments = new Object[constructor.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) arguments[i] = orNull(constructor.getParameterTypes()[i]);
    return construct(constructor, arguments);
  }

  private Object array(Class<?> component) throws ReflectiveOperationException {
    Object array = Array.newInstance(component, random.nextInt(4));
    for (int i = 0; i < Array.getLength(array); i++) Array.set(array, i, orNull(component));
    return keep(array);
  }

  Object construct(Constructor<?> constructor, Object[] arguments) throws ReflectiveOperationException {
    constructor.setAccessible(true);
    return keep(constructor.newInstance(arguments));
  }

  Object constant(Field field) throws IllegalAccessException {
    field.setAccessible(true);
    return keep(field.get(null));
  }

  Object keep(Object value) {
    made.add(value);
    return value;
  }

  /** The state of an enum constant is static state, which is not this call's to choose. */
  private static List<Method> mutators(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    for (; type.getClassLoader() != null && !type.isEnum(); type = type.getSuperclass()) {
      Arrays.stream(type.getDeclaredMethods()).filter(it -> it.getName().equals("bump")).forEach(methods::add);
    }
    methods.forEach(it -> it.setAccessible(true));
    return methods;
  }
}
