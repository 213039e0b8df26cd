import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A method or constructor that a sequence may call, through the class {@code owner}. */
record Operation(Class<?> owner, Executable target) {
  /** As in {@code String.indexOf} or {@code String.new}. */
  String name() {
    return owner.getSimpleName() + "." + (target instanceof Method ? target.getName() : "new");
  }

  boolean hasReceiver() {
    return target instanceof Method && !Modifier.isStatic(target.getModifiers());
  }

  /** Whether it is written here, and not the JDK's. */
  boolean isOwn() {
    return owner.getPackageName().isEmpty();
  }

  boolean isRow() {
    return owner.getName().endsWith("Rows");
  }

  /** Such a call is safe on this JVM only on an array, within its bounds. */
  boolean isUnsafe() {
    return owner.getSimpleName().equals("Unsafe");
  }

  /** The receiver's comes first. */
  List<Class<?>> operandTypes() {
    List<Class<?>> types = new ArrayList<>(List.of(target.getParameterTypes()));
    if (hasReceiver()) types.add(0, owner);
    return types;
  }

  Class<?> resultType() {
    return target instanceof Method method ? method.getReturnType() : owner;
  }

  /** The kind of call, the class, the name and the descriptor. */
  String reference() {
    String kind = target instanceof Constructor ? "new" : !hasReceiver() ? "static" : owner.isInterface() ? "interface" : "virtual";
    String name = target instanceof Method ? target.getName() : "<init>";
    return String.join(" ", kind, owner.getName().replace('.', '/'), name, descriptor(target));
  }

  static String descriptor(Executable target) {
    Class<?> result = target instanceof Method method ? method.getReturnType() : void.class;
    return MethodType.methodType(result, target.getParameterTypes()).toMethodDescriptorString();
  }

  /** The result on this JVM, or a {@link Check.Thrown}. */
  Object attempt(Object[] operands) {
    try {
      if (target instanceof Constructor<?> constructor) return constructor.newInstance(operands);
      if (!hasReceiver()) return ((Method) target).invoke(null, operands);
      return ((Method) target).invoke(operands[0], Arrays.copyOfRange(operands, 1, operands.length));
    } catch (InvocationTargetException thrown) {
      return new Check.Thrown(thrown.getCause());
    } catch (IllegalArgumentException refused) {
      // Later JDKs take a failed cast or a null pointer in some of their own methods for a bad argument.
      return attemptByHandle(operands);
    } catch (ReflectiveOperationException cause) {
      throw new IllegalStateException(target + " cannot be called", cause);
    }
  }

  private Object attemptByHandle(Object[] operands) {
    try {
      return MethodHandles.lookup().unreflect((Method) target).asFixedArity().invokeWithArguments(operands);
    } catch (Throwable thrown) {
      return new Check.Thrown(thrown);
    }
  }
}
