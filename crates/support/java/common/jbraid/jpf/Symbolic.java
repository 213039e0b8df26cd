package jbraid.jpf;

import gov.nasa.jpf.symbc.Debug;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import org.sosy_lab.sv_benchmarks.Verifier;

/** Symbolic values within the bounds of a .jpf file, and symbolic arrays and objects. */
public final class Symbolic {
  /** Objects are built ahead of their use, so there must be few. */
  private static final int MOST_OBJECTS = 4;

  private final ArrayList<Object> objects = new ArrayList<>();

  private Symbolic() {}

  /** Drops the executions in which a number is beyond the bounds for its type and name. */
  public static void bound(long value, String type, String name) {
    String min = setting("min_", type, name);
    String max = setting("max_", type, name);
    if (min != null) Verifier.assume(value >= Long.parseLong(min));
    if (max != null) Verifier.assume(value <= Long.parseLong(max));
  }

  /** These bounds are given by their bits. */
  public static void bound(double value, String name) {
    String min = setting("min_", "double", name);
    String max = setting("max_", "double", name);
    if (min != null) Verifier.assume(value >= Double.longBitsToDouble(Long.parseLong(min)));
    if (max != null) Verifier.assume(value <= Double.longBitsToDouble(Long.parseLong(max)));
  }

  public static float makeFloat(String name) {
    float value = Verifier.nondetFloat();
    bound(value, name);
    return value;
  }

  /** The new value of a parameter of a reference type that is marked `sym`. */
  public static Object parameter(String name, Object given, Class<?> type) {
    if (type.isArray() && given != null && Platform.setting("symbolic.arrays") == null) {
      return new Symbolic().array(name, type.getComponentType(), Array.getLength(given));
    }
    boolean isMade = type == String.class || type.isArray() || Platform.setting("symbolic.lazy") != null;
    return isMade ? new Symbolic().value(name, type) : given;
  }

  public static void fields(String name, Object object) {
    new Symbolic().fill(name, object);
  }

  private static String setting(String end, String type, String name) {
    String key = "symbolic." + end + type;
    boolean hasNames = Platform.setting("names") != null;
    String own = hasNames ? Platform.setting(key + "_" + name) : null;
    return own != null ? own : Platform.setting(key);
  }

  private Object value(String name, Class<?> type) {
    if (type == int.class) return Debug.makeSymbolicInteger(name);
    if (type == long.class) return Debug.makeSymbolicLong(name);
    if (type == boolean.class) return Debug.makeSymbolicBoolean(name);
    if (type == char.class) return Debug.makeSymbolicChar(name);
    if (type == byte.class) return Debug.makeSymbolicByte(name);
    if (type == short.class) return Debug.makeSymbolicShort(name);
    if (type == double.class) return Debug.makeSymbolicReal(name);
    if (type == float.class) return makeFloat(name);
    if (type == String.class) return Debug.makeSymbolicString(name);
    if (Verifier.nondetBoolean()) return null;
    for (int i = 0; i < objects.size(); i++) {
      if (type.isInstance(objects.get(i)) && Verifier.nondetBoolean()) return objects.get(i);
    }
    if (type.isArray()) {
      int length = Verifier.nondetInt();
      Verifier.assume(length >= 0);
      return array(name, type.getComponentType(), length);
    }
    boolean canBeMade = !Modifier.isAbstract(type.getModifiers()) && !isOfJdk(type);
    if (!canBeMade || objects.size() >= MOST_OBJECTS) throw Platform.uncovered();
    Object object = Platform.allocate(type);
    fill(name, object);
    return object;
  }

  private Object array(String name, Class<?> component, int length) {
    Object array = Array.newInstance(component, length);
    for (int i = 0; i < length; i++) Array.set(array, i, value(name, component));
    return array;
  }

  private void fill(String name, Object object) {
    objects.add(object);
    for (Class<?> type = object.getClass(); !isOfJdk(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) continue;
        try {
          field.setAccessible(true);
          field.set(object, value(name + "." + field.getName(), field.getType()));
        } catch (IllegalAccessException ofRecord) {
          throw Platform.uncovered();
        }
      }
    }
  }

  private static boolean isOfJdk(Class<?> type) {
    return type.getName().startsWith("java.");
  }
}
