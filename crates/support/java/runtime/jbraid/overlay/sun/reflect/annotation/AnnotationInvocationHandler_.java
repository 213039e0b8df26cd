package jbraid.overlay.sun.reflect.annotation;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Map;

/** Names a type that the JDK does not export. */
public final class AnnotationInvocationHandler_ {
  AnnotationInvocationHandler_(Class<? extends Annotation> type, Map<String, Object> values) {}

  public native Object invoke(Object proxy, Method method, Object[] arguments);

  public native Boolean equalsImpl(Object proxy, Object other);

  public native int hashCodeImpl();

  public native String toStringImpl();
}
