import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The arguments that a report's `covers` lines claim. It reads them as widely as their words allow:
 * unless they say otherwise, two objects may be one, and an object may be of a subclass.
 */
final class Claim {
  private static final String NO_NULLS = "no null, as an argument or inside one";
  private static final String EXACT_CLASS = "of exactly that class, so subclasses and their overrides are left out";
  private static final String HISTORIES =
      "objects that a constructor has returned, with their injected fields set, after any sequence of calls "
          + "that keeps their annotations and leaves static state as it was; they are distinct from those in static fields";
  private static final Pattern STATIC_CALLS =
      Pattern.compile("static state after any calls of ([\\w, ]+), before the objects are made");
  private static final Pattern BOUND = Pattern.compile("lengths, sizes and numbers of calls up to (\\d+)");

  /** What these leave out is never drawn. */
  private static final List<String> OTHER_LIMITS =
      List.of(
          "objects whose class overrides the method are left out",
          "subclasses beyond the inputs only where the class is abstract, and with only its abstract methods overridden",
          "no object that deserialization or reflection has changed, or whose contents break its generic type",
          "arrays, boxes and new objects that are built in this order, distinct from those in static fields");

  /** One way to make a value. Null where it does not apply to the earlier arguments. */
  private interface Recipe {
    Object make(Type type, Draw draw) throws ReflectiveOperationException;
  }

  private record Draw(Program program, Pool pool, Callers callers, Map<String, Object> earlier) {}

  /** The receiver comes first. */
  private final Map<String, Recipe> recipes = new LinkedHashMap<>();

  private final Scope scope;

  // The line that is being read.
  private String rest;
  private boolean isOfExactClass;

  Claim(Method method, List<String> lines, List<String> assumptions) {
    if (!Modifier.isStatic(method.getModifiers())) recipes.put("this", null);
    for (Parameter it : method.getParameters()) {
      recipes.put(it.getName(), it.getType().isPrimitive() ? Claim::any : null);
    }
    List<String> staticCalls = List.of();
    int bound = Integer.MAX_VALUE;
    for (String line : lines) {
      Matcher calls = STATIC_CALLS.matcher(line), most = BOUND.matcher(line);
      if (calls.matches()) staticCalls = List.of(calls.group(1).split(", | and "));
      else if (most.matches()) bound = Integer.parseInt(most.group(1));
      else if (!line.equals(NO_NULLS) && !line.equals(HISTORIES) && !OTHER_LIMITS.contains(line)) readParameter(line);
    }
    if (recipes.containsValue(null)) throw new IllegalArgumentException("a parameter has no line in " + lines);
    scope = new Scope(!lines.contains(NO_NULLS), lines.contains(HISTORIES), staticCalls, bound, assumptions);
  }

  Scope scope() {
    return scope;
  }

  /** Null where the calls on the way have led out of what is claimed. */
  Object[] draw(Program program, Pool pool, Callers callers) throws ReflectiveOperationException {
    Method method = program.entry("check");
    List<Type> types = new ArrayList<>(List.of(method.getGenericParameterTypes()));
    if (recipes.containsKey("this")) types.add(0, method.getDeclaringClass());
    Draw draw = new Draw(program, pool, callers, new LinkedHashMap<>());
    try {
      callers.changeStaticState();
      for (var entry : recipes.entrySet()) {
        draw.earlier.put(entry.getKey(), entry.getValue().make(types.remove(0), draw));
        callers.act(draw.earlier.get("this"));
      }
      Object[] arguments = draw.earlier.values().toArray();
      callers.finish(arguments);
      return arguments;
    } catch (Callers.Uncovered | InvocationTargetException none) {
      return null;
    }
  }

  private void readParameter(String line) {
    List<String> parts = List.of(line.split(": |; "));
    if (parts.size() < 2 || !recipes.containsKey(parts.get(0))) throw unreadable(line);
    for (String remark : parts.subList(2, parts.size())) {
      if (!remark.equals(EXACT_CLASS) && !OTHER_LIMITS.contains(remark)) throw unreadable(remark);
    }
    rest = parts.get(1);
    isOfExactClass = parts.contains(EXACT_CLASS);
    recipes.put(parts.get(0), alternatives());
    if (!rest.isEmpty()) throw unreadable(rest);
  }

  /** Null is drawn seldom, since a method returns at once on it. */
  private Recipe alternatives() {
    List<Recipe> ways = new ArrayList<>();
    boolean listsNull = false;
    do {
      if (take("null\\b") != null) listsNull = true;
      else ways.add(constrained(alternative()));
    } while (take(" or ") != null);
    boolean mayBeNull = listsNull;
    return (type, draw) -> {
      if (mayBeNull && (ways.isEmpty() || draw.pool.oneIn(12))) return null;
      Object value = draw.pool.oneOf(ways).make(type, draw);
      return value != null ? value : ways.get(0).make(type, draw);
    };
  }

  private Recipe constrained(Recipe way) {
    Matcher least = take(" that keeps @Min\\((\\d+)\\)");
    if (least == null) return way;
    return (type, draw) -> Math.max(Integer.parseInt(least.group(1)), (int) way.make(type, draw));
  }

  private Recipe alternative() {
    if (take("any other CharSequence") != null) return (type, draw) -> draw.pool.ofClass(StringBuilder.class);
    if (take("any String\\b(?!\\[)") != null) return (type, draw) -> draw.pool.any(String.class);
    if (take("some samples or any [\\w.\\[\\]]+ that the code does not look into") != null) return Claim::any;
    if (take("any new \\w+\\[]( of boxes from valueOf)?( without nulls)?") != null) {
      return (type, draw) -> draw.pool.ofClass(Types.erasure(type));
    }
    if (take("any [\\w.\\[\\]]+( from valueOf)?") != null) return Claim::any;
    Matcher same = take("the same object as (\\w+)");
    if (same != null) {
      if (!recipes.containsKey(same.group(1))) throw unreadable(same.group());
      return (type, draw) -> {
        Object earlier = draw.earlier.get(same.group(1));
        return Types.erasure(type).isInstance(earlier) ? earlier : null;
      };
    }
    Matcher call = take("new ([\\w.]+)\\(");
    if (call != null) return construction(call.group(1).replace('.', '$'));
    Matcher constant = take("[A-Z]+\\b");
    if (constant == null) throw unreadable(rest);
    return (type, draw) -> constant(constant.group(), Types.erasure(type), draw);
  }

  private Recipe construction(String name) {
    List<Recipe> parts = new ArrayList<>();
    while (take("\\)") == null) {
      if (!parts.isEmpty() && take(", ") == null) throw unreadable(rest);
      parts.add(alternatives());
    }
    boolean isExact = isOfExactClass;
    return (wanted, draw) -> {
      Class<?> type = draw.program.named(name);
      if (!isExact && !Modifier.isFinal(type.getModifiers()) && draw.pool.oneIn(2)) return draw.callers.any(type);
      Object earlier = draw.pool.perhapsEarlier(it -> it.getClass() == type);
      if (earlier != null) return earlier;
      Constructor<?> constructor = type.getDeclaredConstructors()[0];
      Object[] arguments = new Object[parts.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = parts.get(i).make(constructor.getParameterTypes()[i], draw);
      }
      return draw.pool.construct(constructor, arguments);
    };
  }

  private static Object any(Type type, Draw draw) throws ReflectiveOperationException {
    return draw.callers.any(type);
  }

  private static Object constant(String name, Class<?> type, Draw draw) throws ReflectiveOperationException {
    for (Class<?> owner : draw.program.classes()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name) && type.isAssignableFrom(field.getType())) return draw.pool.constant(field);
      }
    }
    throw unreadable(name);
  }

  private Matcher take(String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(rest);
    if (!matcher.lookingAt()) return null;
    rest = rest.substring(matcher.end());
    return matcher;
  }

  private static RuntimeException unreadable(String words) {
    return new IllegalArgumentException("cannot read `" + words + "` in a covers line; teach it to Claim.java");
  }
}
