package jbraid.jpf;

import gov.nasa.jpf.symbc.Debug;
import java.lang.reflect.Array;
import org.sosy_lab.sv_benchmarks.Verifier;

/** What the prologue of a symbolic method calls, where {@link Debug} has nothing for it. */
public final class Inputs {
  private Inputs() {}

  public static float makeFloat(String name) {
    float value = Verifier.nondetFloat();
    Bounds.apply(value, name);
    return value;
  }

  /** The new value of an array parameter. */
  public static Object makeArray(String name, Object given, Class<?> type) {
    if (given == null) return makeObject(name, type);
    if (Platform.setting("symbolic.arrays") != null) return new LazyObjects().array(name, type);
    fill(name, given);
    return given;
  }

  public static Object makeObject(String name, Class<?> type) {
    return new LazyObjects().value(name, type);
  }

  static boolean isScalar(Class<?> type) {
    return type.isPrimitive() || type == String.class;
  }

  static Object scalar(String name, Class<?> type) {
    if (type == int.class) return Debug.makeSymbolicInteger(name);
    if (type == long.class) return Debug.makeSymbolicLong(name);
    if (type == boolean.class) return Debug.makeSymbolicBoolean(name);
    if (type == char.class) return Debug.makeSymbolicChar(name);
    if (type == byte.class) return Debug.makeSymbolicByte(name);
    if (type == short.class) return Debug.makeSymbolicShort(name);
    if (type == double.class) return Debug.makeSymbolicReal(name);
    if (type == float.class) return makeFloat(name);
    return Debug.makeSymbolicString(name);
  }

  /** In place, since the caller sees the inputs and what the method stores. Nulls and objects stay. */
  private static void fill(String name, Object array) {
    Class<?> component = array.getClass().getComponentType();
    for (int i = 0; i < Array.getLength(array); i++) {
      if (array instanceof Object[] elements && elements[i] == null) continue;
      if (isScalar(component)) {
        Array.set(array, i, scalar(Bounds.elementName(name, i), component));
      } else if (component.isArray()) {
        fill(Bounds.elementName(name, i), ((Object[]) array)[i]);
      }
    }
  }
}
