package jbraid.overlay.java.lang.reflect;

import java.lang.reflect.Method;
import jbraid.overlay.jdk.internal.reflect.MethodAccessor_;
import jbraid.runtime.Attributes;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Reflective;
import jbraid.runtime.Replace;

/** The slot is the method's number in {@link Members}. */
public final class Method_ {
  private Class<?> clazz;
  private int slot;
  private String name;
  private Class<?> returnType;
  private Class<?>[] parameterTypes;
  private int modifiers;
  private Method_ root;

  public static Method_[] of$(Class<?> owner, boolean isPublicOnly) {
    int[] numbers = Reflective.select(owner, false, isPublicOnly);
    Method_[] methods = new Method_[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      Method_ method = methods[i] = (Method_) Native.allocate(Method.class);
      method.clazz = owner;
      method.slot = numbers[i];
      method.name = Members.methodName(numbers[i]);
      method.returnType = Members.returnType(numbers[i]);
      method.parameterTypes = Members.parameterTypes(numbers[i]);
      method.modifiers = Members.methodFlags(numbers[i]);
    }
    return methods;
  }

  @Replace
  Method_ copy() {
    Method_ copy = (Method_) Native.shallowCopy(this);
    copy.root = this;
    return copy;
  }

  @Replace
  MethodAccessor_ acquireMethodAccessor() {
    return new Reflective(clazz, slot);
  }

  Class<?>[] get$exceptionTypes() {
    return Attributes.exceptions(clazz, slot);
  }

  String get$signature() {
    return Attributes.signature(clazz, Attributes.ofMethod(slot, "Signature"));
  }

  byte[] get$annotations() {
    return Attributes.ofMethod(slot, "RuntimeVisibleAnnotations");
  }

  byte[] get$parameterAnnotations() {
    return Attributes.ofMethod(slot, "RuntimeVisibleParameterAnnotations");
  }

  byte[] get$annotationDefault() {
    return Attributes.ofMethod(slot, "AnnotationDefault");
  }
}
