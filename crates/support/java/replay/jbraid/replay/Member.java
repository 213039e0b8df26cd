package jbraid.replay;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/** A method or constructor of any visibility. */
final class Member {
  final Class<?> owner;
  private final String name;
  private final MethodType type;

  Member(ClassLoader loader, String className, String name, String descriptor)
      throws ClassNotFoundException {
    owner = Class.forName(className, false, loader);
    this.name = name;
    type = MethodType.fromMethodDescriptorString(descriptor, loader);
  }

  /** One value more than it has parameters is a receiver. */
  boolean hasReceiver(Object[] values) {
    return values.length > type.parameterCount();
  }

  /** Throws what the program throws. */
  Object call(Object[] values) throws Throwable {
    boolean hasReceiver = hasReceiver(values);
    boolean isConstructor = name.equals("<init>");
    Executable found;
    try {
      Class<?>[] parameters = type.parameterArray();
      found = isConstructor ? owner.getDeclaredConstructor(parameters) : owner.getDeclaredMethod(name, parameters);
    } catch (NoClassDefFoundError inAnotherSignature) {
      return handle(hasReceiver, isConstructor).asFixedArity().invokeWithArguments(values);
    }
    found.trySetAccessible();
    try {
      if (isConstructor) return ((Constructor<?>) found).newInstance(values);
      if (!hasReceiver) return ((Method) found).invoke(null, values);
      return ((Method) found).invoke(values[0], Arrays.copyOfRange(values, 1, values.length));
    } catch (InvocationTargetException wrapper) {
      throw wrapper.getCause();
    }
  }

  /** Slower to start than reflection, but loads no class that only other members mention. */
  private MethodHandle handle(boolean hasReceiver, boolean isConstructor)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
    if (isConstructor) return lookup.findConstructor(owner, type);
    return hasReceiver ? lookup.findVirtual(owner, name, type) : lookup.findStatic(owner, name, type);
  }
}
