package jbraid.overlay.java.lang.reflect;

import java.lang.reflect.InvocationHandler;
import jbraid.runtime.AnnotationValues;
import jbraid.runtime.Replace;

/** The only proxies are annotations. Making another is a gap. */
final class Proxy_ {
  private InvocationHandler h;

  static void closed$() {}

  @Replace
  static boolean isProxyClass(Class<?> type) {
    return AnnotationValues.class.isAssignableFrom(type);
  }

  @Replace
  static InvocationHandler getInvocationHandler(Object proxy) {
    if (!isProxyClass(proxy.getClass())) throw new IllegalArgumentException("not a proxy instance");
    return ((Proxy_) proxy).h;
  }
}
