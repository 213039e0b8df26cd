package jbraid.runtime;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import jbraid.overlay.jdk.internal.reflect.ConstructorAccessor_;
import jbraid.overlay.jdk.internal.reflect.MethodAccessor_;

/** Calls a method or constructor for reflection, after the JDK's code has checked the access. */
public final class Reflective implements MethodAccessor_, ConstructorAccessor_ {
  private final Class<?> owner;
  private final int method;

  public Reflective(Class<?> owner, int method) {
    this.owner = owner;
    this.method = method;
  }

  /** The numbers of a class's declared constructors, or of its other methods. */
  public static int[] select(Class<?> owner, boolean constructors, boolean isPublicOnly) {
    if (owner.isHidden()) throw Native.unsupported("reflection on a lambda");
    int[] numbers = Members.methods(owner);
    int count = 0;
    for (int number : numbers) {
      if (isPublicOnly && !Modifier.isPublic(Members.methodFlags(number))) continue;
      if (constructors == (Members.methodName(number) == "<init>")) numbers[count++] = number;
    }
    return Arrays.copyOf(numbers, count);
  }

  /** The public constructor without parameters. It is a gap if there is none. */
  static Reflective plainConstructor(Class<?> owner) {
    for (int number : select(owner, true, true)) {
      if (Members.parameterTypes(number).length == 0) return new Reflective(owner, number);
    }
    throw Native.unsupported("a provider without a public constructor");
  }

  public static Error unread() {
    return Native.unsupported("reflection on the annotations or generic type of a record component");
  }

  public Object invoke(Object receiver, Object[] arguments) throws InvocationTargetException {
    if (Modifier.isStatic(Members.methodFlags(method))) {
      Initializer.initialize(owner);
    } else if (receiver == null) {
      throw Raised.nullPointer();
    } else if (!owner.isInstance(receiver)) {
      throw Raised.reworded(new IllegalArgumentException());
    }
    Class<?> type = Members.returnType(method);
    Object result = call(receiver, convert(arguments), type);
    // JDK 17 makes a new box for the first calls, and later takes it from the cache.
    boolean mayBeNew = Native.jdkVersion() == 17 && type.isPrimitive() && result != null;
    return mayBeNew && Native.anyBoolean() ? Boxed.copy(result) : result;
  }

  public Object newInstance(Object[] arguments) throws ReflectiveOperationException {
    if (Enum.class.isAssignableFrom(owner) && owner != Enum.class) {
      throw new IllegalArgumentException("Cannot reflectively create enum objects");
    }
    if (Modifier.isAbstract(owner.getModifiers())) throw new InstantiationException();
    Initializer.initialize(owner);
    Object instance = Native.allocate(owner);
    call(instance, convert(arguments), void.class);
    return instance;
  }

  private Object[] convert(Object[] arguments) {
    Class<?>[] types = Members.parameterTypes(method);
    if (types.length != (arguments == null ? 0 : arguments.length)) {
      throw Raised.reworded(new IllegalArgumentException());
    }
    Object[] converted = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      if (!Boxed.fits(arguments[i], types[i])) throw mismatch(arguments[i]);
      converted[i] = Boxed.widen(arguments[i], types[i]);
    }
    return converted;
  }

  /** Some of the JDK's accessors give the failure to unbox a null as the cause. */
  private static IllegalArgumentException mismatch(Object argument) {
    IllegalArgumentException mismatch = Raised.reworded(new IllegalArgumentException());
    if (argument == null && Native.anyBoolean()) mismatch.initCause(Raised.nullPointer());
    return mismatch;
  }

  private Object call(Object receiver, Object[] arguments, Class<?> type) throws InvocationTargetException {
    try {
      if (!type.isPrimitive()) return Members.callForObject(method, receiver, arguments);
      if (type == long.class) return Members.callForLong(method, receiver, arguments);
      if (type == float.class) return Members.callForFloat(method, receiver, arguments);
      if (type == double.class) return Members.callForDouble(method, receiver, arguments);
      if (type != void.class) return Boxed.ofInt(Members.callForInt(method, receiver, arguments), type);
      Members.call(method, receiver, arguments);
      return null;
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }
}
