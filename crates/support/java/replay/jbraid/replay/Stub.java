package jbraid.replay;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;

/** Gives a collaborator's recorded answers in turn. The methods of its generated class call this. */
public final class Stub {
  private static int count;

  private final ClassLoader loader;
  private final List<Expression> methods;
  private final int[] calls;

  private Stub(ClassLoader loader, List<Expression> methods) {
    this.loader = loader;
    this.methods = methods;
    calls = new int[methods.size()];
  }

  /** The first part is the call of the superclass's constructor, and each other a method with its answers. */
  static Object make(Class<?> parent, List<Expression> parts, ClassLoader loader, Object[] earlier)
      throws Throwable {
    Expression creation = parts.get(0);
    Stub stub = new Stub(loader, parts.subList(1, parts.size()));
    Constructor<?> constructor = define(parent, creation.descriptor(), stub.methods).getConstructors()[0];
    Object[] arguments = creation.evaluateParts(loader, earlier);
    arguments = Arrays.copyOf(arguments, arguments.length + 1);
    arguments[arguments.length - 1] = stub;
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException wrapper) {
      throw wrapper.getCause();
    }
  }

  /** It is boxed. The last answer stands for all further ones. */
  public Object answer(int method, boolean isVoid) throws Throwable {
    List<Expression> answers = methods.get(method).parts;
    if (answers.isEmpty() && isVoid) return null;
    if (answers.isEmpty()) throw Exchange.diverged("the program made another call of a stub");
    return answers.get(Math.min(calls[method]++, answers.size() - 1)).evaluate(loader, new Object[0]);
  }

  /** Only a neighbour can extend what is not public. */
  private static Class<?> define(Class<?> parent, String constructor, List<Expression> methods)
      throws IOException, IllegalAccessException {
    Class<?> neighbour = parent.getModule().isNamed() ? Stub.class : parent;
    StubClass file = new StubClass(neighbour.getName() + "$Stub" + ++count, parent, constructor);
    for (Expression method : methods) file.addMethod(method.name(), method.descriptor());
    return MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup()).defineClass(file.bytes());
  }
}
