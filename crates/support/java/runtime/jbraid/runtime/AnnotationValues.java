package jbraid.runtime;

import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import jbraid.overlay.sun.reflect.annotation.AnnotationInvocationHandler_;

/** The template for annotations. It passes each call on to the JDK's handler, as a proxy does. */
@SuppressWarnings("serial")
public class AnnotationValues extends Proxy {
  private Class<? extends Annotation> type;

  private AnnotationValues() {
    super(null);
  }

  public static Annotation of(Class<? extends Annotation> type, AnnotationInvocationHandler_ handler) {
    AnnotationValues values = (AnnotationValues) Native.allocate(Canonical.standIn(AnnotationValues.class, type));
    values.type = type;
    values.h = (InvocationHandler) (Object) handler;
    return (Annotation) values;
  }

  public Object answer$(String element) throws NoSuchMethodException {
    return handler$().invoke(this, type.getDeclaredMethod(element), null);
  }

  public Class<? extends Annotation> annotationType() {
    return type;
  }

  @Override
  public boolean equals(Object other) {
    return handler$().equalsImpl(this, other);
  }

  @Override
  public int hashCode() {
    return handler$().hashCodeImpl();
  }

  @Override
  public String toString() {
    return handler$().toStringImpl();
  }

  private AnnotationInvocationHandler_ handler$() {
    return (AnnotationInvocationHandler_) (Object) h;
  }
}
