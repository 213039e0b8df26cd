package jbraid.jpf;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import org.sosy_lab.sv_benchmarks.Verifier;

/** Builds one symbolic reference: null, an earlier symbolic object, or a new one. */
public final class LazyObjects {
  /** For one reference. Objects are built ahead of their use, so there must be few. */
  private static final int MOST_OBJECTS = 4;

  /** Those of the whole execution, since any two symbolic references may be aliases. */
  private static final ArrayList<Object> EARLIER = new ArrayList<>();

  /** The classes whose static fields this reference has made inputs. */
  private final ArrayList<Class<?>> classes = new ArrayList<>();

  private int made;

  LazyObjects() {}

  /** Of the object's own class. Without symbolic.lazy, its other references stay. */
  public static void makeFields(String name, Object object) {
    if (isOfJdk(object.getClass())) throw Platform.unfollowed("making the fields of a class of the JDK symbolic");
    boolean isLazy = Platform.setting("symbolic.lazy") != null;
    if (isLazy) EARLIER.add(object);
    new LazyObjects().fill(name, object, object.getClass(), isLazy);
  }

  Object value(String name, Class<?> type) {
    if (Inputs.isScalar(type)) return Inputs.scalar(name, type);
    if (Verifier.nondetBoolean()) return null;
    for (int i = 0; i < EARLIER.size(); i++) {
      if (type.isInstance(EARLIER.get(i)) && Verifier.nondetBoolean()) return EARLIER.get(i);
    }
    if (type.isArray()) {
      Object array = array(name, type);
      EARLIER.add(array);
      return array;
    }
    boolean canBeMade = !Modifier.isAbstract(type.getModifiers()) && !isOfJdk(type);
    if (!canBeMade || ++made > MOST_OBJECTS) throw Platform.uncovered();
    Object object = Platform.allocate(type);
    EARLIER.add(object);
    for (Class<?> part = type; part != Object.class; part = part.getSuperclass()) {
      if (isOfJdk(part)) throw Platform.uncovered();
      fill(name, object, part, true);
    }
    return object;
  }

  Object array(String name, Class<?> type) {
    int length = Verifier.nondetInt();
    Verifier.assume(length >= 0);
    Class<?> component = type.getComponentType();
    Object array = Array.newInstance(component, length);
    for (int i = 0; i < length; i++) Array.set(array, i, value(Bounds.elementName(name, i), component));
    return array;
  }

  private void fill(String name, Object object, Class<?> type, boolean isLazy) {
    boolean isFirst = !classes.contains(type);
    classes.add(type);
    for (Field field : type.getDeclaredFields()) {
      boolean isStatic = Modifier.isStatic(field.getModifiers());
      if (isStatic && (!isFirst || Modifier.isFinal(field.getModifiers()) || field.isSynthetic())) continue;
      if (!isLazy && !Inputs.isScalar(field.getType())) continue;
      try {
        field.setAccessible(true);
        field.set(object, value((isStatic ? type.getName() : name) + "." + field.getName(), field.getType()));
      } catch (IllegalAccessException ofRecord) {
        throw Platform.uncovered();
      }
    }
  }

  private static boolean isOfJdk(Class<?> type) {
    return type.getName().startsWith("java.");
  }
}
