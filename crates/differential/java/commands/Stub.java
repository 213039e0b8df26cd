import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;

/** A collaborator that does all that a report's assumptions leave it. */
record Stub(Type type, Callers callers, Pool pool, Scope scope) implements InvocationHandler {
  static boolean canBe(Class<?> type) {
    boolean isCallback = type.isAnnotationPresent(FunctionalInterface.class);
    return type.isInterface() && !type.isSealed() && (Types.isOwn(type) || isCallback);
  }

  Object proxy() {
    Class<?> raw = Types.erasure(type);
    return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, this);
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] given) throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    Class<?> owner = method.getDeclaringClass();
    if (owner == Object.class) {
      if (method.getName().equals("equals")) return proxy == arguments[0];
      return method.getName().equals("hashCode") ? (Object) 0 : "stub";
    }
    if (method.isDefault()) {
      var lookup = MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
      return lookup.unreflectSpecial(method, owner).bindTo(proxy).invokeWithArguments(arguments);
    }
    for (int i = 0; i < arguments.length; i++) {
      callers.receive(arguments[i], Types.within(type, method.getGenericParameterTypes()[i]));
      if (arguments[i] instanceof int[] buffer && pool.oneIn(2)) Arrays.fill(buffer, pool.below(3));
    }
    if (!scope.hasTameStubs()) {
      callers.callBack();
      if (pool.oneIn(4)) throw new UnsupportedOperationException("from a stub");
    }
    if (method.getExceptionTypes().length > 0 && pool.oneIn(4)) throw new IOException("from a stub");
    Type result = Types.within(type, method.getGenericReturnType());
    return result == void.class ? null : callers.answer(result, method);
  }
}
