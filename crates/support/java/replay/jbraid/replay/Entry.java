package jbraid.replay;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** The method to replay. Its class is initialized, a receiver is built if needed, and it is called. */
final class Entry {
  private final String className;
  private final String name;
  private final String descriptor;

  Entry(String className, String name, String descriptor) {
    this.className = className;
    this.name = name;
    this.descriptor = descriptor;
  }

  /** Throws what the program throws. */
  void call() throws Throwable {
    ClassLoader loader = ClassLoader.getSystemClassLoader();
    MethodType type = MethodType.fromMethodDescriptorString(descriptor, loader);
    // The parameters are the first inputs, ahead of those that an initializer draws.
    Object[] arguments = new Object[type.parameterCount()];
    for (int i = 0; i < arguments.length; i++) {
      Class<?> parameter = type.parameterType(i);
      arguments[i] = parameter == String[].class ? new String[0] : Exchange.nextInput(parameter);
    }
    Class<?> owner = Class.forName(className, true, loader);
    Method method;
    Constructor<?> constructor = null;
    try {
      method = owner.getDeclaredMethod(name, type.parameterArray());
      if (!Modifier.isStatic(method.getModifiers())) constructor = owner.getDeclaredConstructor();
    } catch (NoClassDefFoundError inAnotherSignature) {
      throughHandle(owner, type).invokeWithArguments(arguments);
      return;
    }
    try {
      method.setAccessible(true);
      if (constructor != null) constructor.setAccessible(true);
      method.invoke(constructor == null ? null : constructor.newInstance(), arguments);
    } catch (InvocationTargetException wrapper) {
      throw wrapper.getCause();
    }
  }

  /** Slower to start than reflection, but loads no class that only other members mention. */
  private MethodHandle throughHandle(Class<?> owner, MethodType type) throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
    try {
      return lookup.findStatic(owner, name, type).asFixedArity();
    } catch (IllegalAccessException notStatic) {
      Object receiver = lookup.findConstructor(owner, MethodType.methodType(void.class)).invoke();
      return lookup.findVirtual(owner, name, type).bindTo(receiver);
    }
  }
}
