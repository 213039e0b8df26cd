import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import javax.validation.constraints.Min;

/**
 * The code in a program's package that runs before one call. It makes objects, calls their methods,
 * writes their fields, and changes whatever it has passed in or got back. It ignores exceptions.
 */
final class Callers {
  /** Thrown where the objects have left what the report covers. */
  static final class Uncovered extends RuntimeException {
    Uncovered() {
      super(null, null, false, false);
    }
  }

  private static final int MOST_DEPTH = 4;
  private static final int TICKS = 12;

  /** Those that can be modified, and take any element. */
  private static final Set<Class<?>> TAME =
      Set.of(ArrayList.class, LinkedList.class, HashSet.class, LinkedHashSet.class, HashMap.class, LinkedHashMap.class);

  private final Program program;
  private final Statics statics;
  private final Pool pool;
  private final Scope scope;

  /** The declared type of each object that the callers hold. */
  private final Map<Object, Type> types = new IdentityHashMap<>();

  /** What a constructor may have let out before it threw. */
  private final Set<Object> unfinished = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Map<Object, Integer> numbers = new IdentityHashMap<>();
  private final StringBuilder log = new StringBuilder();

  /** Of a first call, the static state as its initializers and the allowed calls have left it. */
  private String staticState;

  private int calls;
  private int depth;
  private boolean isAnswering;
  private boolean hasNoAnswer;

  Callers(Program program, Statics statics, Pool pool, Scope scope) throws ReflectiveOperationException {
    this.program = program;
    this.statics = statics;
    this.pool = pool;
    this.scope = scope;
    if (scope.isFirstCall()) staticState = statics.account();
  }

  /** Any value of a type but null, and perhaps an earlier one. */
  Object any(Type type) throws ReflectiveOperationException {
    Class<?> raw = Types.erasure(type);
    if (raw == boolean.class) return pool.oneIn(2);
    if (raw == int.class && pool.oneIn(12)) return Integer.MAX_VALUE;
    if (raw.isPrimitive() || isValue(raw)) return pool.any(raw);
    Object earlier = isAnswering && depth > 1 ? null : pool.perhapsEarlier(it -> mayPass(it, type));
    if (earlier != null) return earlier;
    if (depth > MOST_DEPTH + 2) throw new Uncovered();
    depth++;
    try {
      return hold(fresh(type, raw), type);
    } finally {
      depth--;
    }
  }

  /** Comes before any object is made. */
  void changeStaticState() throws ReflectiveOperationException {
    if (scope.staticCalls().isEmpty()) return;
    List<Member> allowed = new ArrayList<>(Types.staticMembers(program.named("Subject")));
    allowed.removeIf(it -> !(it instanceof Method && scope.staticCalls().contains(it.getName())));
    for (int left = pool.below(6); left > 0; left--) use(allowed, null, Object.class);
    if (scope.isFirstCall()) staticState = statics.account();
  }

  /** Some steps, mostly on one object, which may be null. */
  void act(Object favourite) throws ReflectiveOperationException {
    for (int left = pool.below(scope.isBounded() ? 3 : 8); left > 0; left--) step(favourite);
  }

  /** Takes the last steps, and throws unless the report covers a call with these arguments. */
  void finish(Object[] arguments) throws ReflectiveOperationException {
    if (scope.hasHistories() && !scope.isBounded() && arguments.length > 0 && arguments[0] != null) {
      for (Member it : Types.isOwn(arguments[0].getClass()) ? Types.members(arguments[0].getClass()) : List.<Member>of()) {
        for (int i = 0; i < TICKS && it.getName().equals("tick"); i++) ((Method) it).invoke(arguments[0]);
      }
    }
    if (scope.isFirstCall() && !statics.account().equals(staticState)) throw new Uncovered();
    boolean hasNull = Arrays.stream(arguments).anyMatch(Callers::holdsNull);
    boolean isBeyond = scope.isBounded() && (calls > scope.bound() || isTooLarge(arguments, new IdentityHashMap<>()));
    if (hasNull && !scope.hasNulls() || isBeyond) throw new Uncovered();
    note("check", null, arguments);
  }

  /** Whether a stub has had to throw for want of a value. */
  boolean hasNoAnswer() {
    return hasNoAnswer;
  }

  String log() {
    return log.toString();
  }

  /** Holds what the program has let out. */
  void receive(Object value, Type type) throws ReflectiveOperationException {
    if (value != null && !types.containsKey(value) && !unfinished.contains(value) && !statics.holds(value)) hold(value, type);
  }

  /** A stub's result. Making it changes no earlier object. */
  Object answer(Type type, Method method) throws ReflectiveOperationException {
    int outerDepth = depth;
    boolean wasAnswering = isAnswering;
    isAnswering = true;
    depth = 1;
    try {
      Object value = value(type, method);
      log.append("[").append(method.getName()).append(" gives ").append(name(value)).append("] ");
      return value;
    } catch (Uncovered none) {
      hasNoAnswer = true;
      throw none;
    } finally {
      isAnswering = wasAnswering;
      depth = outerDepth;
    }
  }

  void callBack() throws ReflectiveOperationException {
    if (depth >= MOST_DEPTH) return;
    depth++;
    try {
      step(null);
    } finally {
      depth--;
    }
  }

  private Object fresh(Type type, Class<?> raw) throws ReflectiveOperationException {
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), pool.below(4));
      for (int i = 0; i < Array.getLength(array); i++) Array.set(array, i, value(raw.getComponentType(), null));
      return array;
    }
    List<Type> parts = Types.arguments(type);
    boolean isFixed = !scope.hasTameCollections() && pool.oneIn(4);
    if (raw == Map.class) {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int left = pool.below(4); left > 0; left--) map.put(value(parts.get(0), null), value(parts.get(1), null));
      return isFixed ? Collections.unmodifiableMap(map) : map;
    }
    if (raw == List.class || raw == Collection.class || raw == Iterator.class) {
      List<Object> list = pool.oneIn(3) ? new LinkedList<>() : new ArrayList<>();
      for (int left = pool.below(4); left > 0; left--) list.add(value(parts.get(0), null));
      return raw == Iterator.class ? list.iterator() : isFixed ? Collections.unmodifiableList(list) : list;
    }
    List<Class<?>> classes = pool.classesOf(raw);
    classes.removeIf(it -> Types.isOwn(it) && !it.isEnum() && Types.producers(it).isEmpty());
    if (Stub.canBe(raw) && (classes.isEmpty() || pool.oneIn(2))) return new Stub(type, this, pool, scope).proxy();
    if (classes.isEmpty()) throw new Uncovered();
    Class<?> chosen = pool.oneOf(classes);
    return Types.isOwn(chosen) && !chosen.isEnum() ? produce(chosen) : pool.ofClass(chosen);
  }

  private Object produce(Class<?> type) throws ReflectiveOperationException {
    for (int attempts = 0; attempts < 4; attempts++) {
      Executable producer = (Executable) pool.oneOf(Types.producers(type));
      Object[] arguments = arguments(producer, type);
      Object made = call(producer, null, arguments);
      if (made == null || statics.holds(made)) continue;
      log.append("= ").append(name(made)).append("; ");
      inject(made);
      if (!isAnswering && depth == 1 && pool.oneIn(2)) step(hold(made, type));
      return made;
    }
    throw new Uncovered();
  }

  private void inject(Object made) throws ReflectiveOperationException {
    for (Class<?> type = made.getClass(); Types.isOwn(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (Types.has(field, "Inject") && field.trySetAccessible()) field.set(made, any(field.getGenericType()));
      }
    }
  }

  /** One that keeps the annotations of a place, which may be null. */
  private Object value(Type type, AnnotatedElement place) throws ReflectiveOperationException {
    boolean isNullable = place == null ? scope.hasNulls()
        : Types.has(place, "Nullable") || scope.hasNulls() && !Types.has(place, "NonNull");
    if (isNullable && !Types.erasure(type).isPrimitive() && pool.oneIn(5)) return null;
    Min least = place == null ? null : place.getAnnotation(Min.class);
    return least == null ? any(type) : (Object) Math.max((int) least.value(), (int) any(type));
  }

  private Object[] arguments(Executable code, Type owner) throws ReflectiveOperationException {
    Parameter[] parameters = code.getParameters();
    Object[] arguments = new Object[parameters.length];
    for (int i = 0; i < arguments.length; i++) {
      boolean isOuter = parameters[i].isImplicit() || parameters[i].isSynthetic();
      Type type = Types.within(owner, parameters[i].getParameterizedType());
      arguments[i] = isOuter ? any(parameters[i].getType()) : value(type, parameters[i]);
    }
    return arguments;
  }

  private void step(Object favourite) throws ReflectiveOperationException {
    if (!scope.hasHistories()) return;
    List<Object> held = pool.earlier(types::containsKey);
    if (held.isEmpty() || pool.oneIn(8)) {
      use(Types.staticMembers(program.named("Subject")), null, Object.class);
      return;
    }
    Object target = types.containsKey(favourite) && pool.oneIn(2) ? favourite : pool.oneOf(held);
    Type type = types.get(target);
    if (isOwnObject(target)) {
      use(Types.members(target.getClass()), target, type);
    } else if (isOwnCode(target)) {
      use(Arrays.stream(Types.erasure(type).getMethods()).filter(it -> Modifier.isAbstract(it.getModifiers())).toList(), target, type);
    } else {
      change(target, Types.arguments(type));
    }
  }

  /** Reads or writes a field, or calls a method, now and then several times. */
  private void use(List<? extends Member> members, Object target, Type type) throws ReflectiveOperationException {
    if (members.isEmpty()) return;
    Member member = pool.oneOf(members);
    if (member instanceof Field field) {
      if (!field.getType().isPrimitive()) receive(field.get(target), field.getGenericType());
      if (Modifier.isFinal(field.getModifiers()) || pool.oneIn(3)) return;
      Object value = value(field.getGenericType(), field);
      field.set(target, value);
      note(field.getName() + " =", target, value);
      calls++;
      return;
    }
    Method method = (Method) member;
    Object[] arguments = arguments(method, type);
    for (int left = !scope.isBounded() && pool.oneIn(4) ? 5 : 1; left > 0; left--, calls++) {
      receive(call(method, target, arguments), Types.within(type, method.getGenericReturnType()));
    }
  }

  /** Null if it throws. */
  private Object call(Executable code, Object target, Object[] arguments) throws ReflectiveOperationException {
    if (!scope.hasNulls() && Arrays.stream(arguments).anyMatch(Callers::holdsNull)) return null;
    if (scope.isBounded() && isTooLarge(arguments, new IdentityHashMap<>())) return null;
    note(code.getName(), target, arguments);
    try {
      return code instanceof Method it ? it.invoke(target, arguments) : ((Constructor<?>) code).newInstance(arguments);
    } catch (InvocationTargetException failure) {
      log.append("[throws] ");
      for (Object argument : target == null ? arguments : new Object[0]) Collections.addAll(unfinished, elements(argument));
      return null;
    } finally {
      for (Object argument : arguments) receiveElements(argument);
    }
  }

  /** Changes an array, a collection, a map or an iterator, unless it refuses. */
  @SuppressWarnings("unchecked")
  private void change(Object target, List<Type> parts) throws ReflectiveOperationException {
    Class<?> component = target.getClass().getComponentType();
    if (component == null && (parts.isEmpty() || Proxy.isProxyClass(target.getClass()))) return;
    receiveElements(target);
    Object value = value(component != null ? component : parts.get(parts.size() - 1), null);
    if (!scope.hasNulls() && holdsNull(value)) return;
    Object key = target instanceof Map ? value(parts.get(0), null) : null;
    boolean removes = component == null && pool.oneIn(4);
    note(removes ? "remove" : "store", target, value);
    calls++;
    try {
      if (component != null) {
        Array.set(target, pool.below(Array.getLength(target)), value);
      } else if (target instanceof Map<?, ?> map) {
        if (removes) map.remove(key);
        else ((Map<Object, Object>) map).put(key, value);
      } else if (target instanceof Collection<?> items) {
        if (removes) items.clear();
        else if (items instanceof List) ((List<Object>) items).add(0, value);
        else ((Collection<Object>) items).add(value);
      } else if (target instanceof Iterator<?> cursor) {
        cursor.next();
        if (removes) cursor.remove();
        else if (cursor instanceof ListIterator) ((ListIterator<Object>) cursor).set(value);
      }
    } catch (RuntimeException refusal) {
      log.append("[throws] ");
    }
  }

  private void receiveElements(Object holder) throws ReflectiveOperationException {
    List<Type> parts = Types.arguments(types.get(holder));
    Collection<?> elements = holder instanceof Map<?, ?> map ? map.values() : holder instanceof Collection<?> it ? it : null;
    if (elements == null || parts.isEmpty()) return;
    for (Object element : elements.toArray()) receive(element, parts.get(parts.size() - 1));
  }

  private Object hold(Object value, Type type) {
    if (!isValue(value.getClass()) && types.putIfAbsent(value, type) == null) pool.keep(value);
    return value;
  }

  /** Whether an earlier object fits a type, and keeps what the report assumes of objects from outside. */
  private boolean mayPass(Object earlier, Type type) {
    Class<?> raw = Types.erasure(type);
    if (!raw.isInstance(earlier) || !scope.hasNulls() && holdsNull(earlier)) return false;
    if (earlier instanceof Collection || earlier instanceof Map) {
      if (scope.hasTameCollections() && !TAME.contains(earlier.getClass())) return false;
    }
    // One that the program gave fails once its collection has changed.
    if (earlier instanceof Iterator && Types.erasure(types.get(earlier)) != Iterator.class) return false;
    if (scope.hasTameStubs() && isOwnCode(earlier)) return false;
    boolean isGeneric = raw.getTypeParameters().length > 0 && raw != Comparable.class;
    return !isGeneric || Types.arguments(type).equals(Types.arguments(types.get(earlier)));
  }

  private boolean isTooLarge(Object[] values, Map<Object, Object> seen) throws IllegalAccessException {
    for (Object value : values) {
      if (value == null || seen.put(value, value) != null) continue;
      Object[] parts = elements(value);
      int size = value instanceof CharSequence text ? text.length()
          : value instanceof Map<?, ?> map ? map.size() : value instanceof int[] it ? it.length : parts.length;
      if (size > scope.bound() || isTooLarge(parts, seen)) return true;
      for (Class<?> type = value.getClass(); Types.isOwn(type); type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (field.trySetAccessible() && isTooLarge(new Object[] {field.get(value)}, seen)) return true;
        }
      }
    }
    return false;
  }

  private void note(String what, Object target, Object... arguments) {
    log.append(target == null ? "" : name(target) + ".").append(what).append('(');
    for (int i = 0; i < arguments.length; i++) log.append(i == 0 ? "" : ", ").append(name(arguments[i]));
    log.append(") ");
  }

  private String name(Object value) {
    if (value == null || value instanceof Boolean || isValue(value.getClass())) return String.valueOf(value);
    String type = value.getClass().getName();
    return type.substring(type.lastIndexOf('.') + 1) + "#" + numbers.computeIfAbsent(value, it -> numbers.size());
  }

  private static boolean holdsNull(Object value) {
    for (Object element : elements(value)) {
      // Only an Object[] can hold itself.
      if (element == null || element.getClass() != Object[].class && holdsNull(element)) return true;
    }
    return false;
  }

  private static Object[] elements(Object value) {
    if (value instanceof Map<?, ?> map) {
      List<Object> all = new ArrayList<>(map.keySet());
      all.addAll(map.values());
      return all.toArray();
    }
    return value instanceof Collection<?> it ? it.toArray() : value instanceof Object[] it ? it : new Object[0];
  }

  /** The state of an enum constant is static state. */
  private static boolean isValue(Class<?> type) {
    return type == String.class || type == Integer.class || type == Long.class || Enum.class.isAssignableFrom(type);
  }

  private static boolean isOwnObject(Object value) {
    return Types.isOwn(value.getClass()) && !Proxy.isProxyClass(value.getClass()) && !isOwnCode(value);
  }

  /** Whether it is a lambda of the program, or an object of an anonymous class. */
  private static boolean isOwnCode(Object value) {
    return Types.isOwn(value.getClass()) && (value.getClass().isHidden() || value.getClass().isAnonymousClass());
  }
}
