package jbraid.overlay.java.lang.reflect;

import java.lang.reflect.Constructor;
import jbraid.overlay.jdk.internal.reflect.ConstructorAccessor_;
import jbraid.runtime.Attributes;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Reflective;
import jbraid.runtime.Replace;

/** The slot is the constructor's number in {@link Members}. */
public final class Constructor_ {
  private Class<?> clazz;
  private int slot;
  private Class<?>[] parameterTypes;
  private int modifiers;
  private Constructor_ root;

  public static Constructor_[] of$(Class<?> owner, boolean isPublicOnly) {
    int[] numbers = Reflective.select(owner, true, isPublicOnly);
    Constructor_[] constructors = new Constructor_[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      Constructor_ constructor = constructors[i] = (Constructor_) Native.allocate(Constructor.class);
      constructor.clazz = owner;
      constructor.slot = numbers[i];
      constructor.parameterTypes = Members.parameterTypes(numbers[i]);
      constructor.modifiers = Members.methodFlags(numbers[i]);
    }
    return constructors;
  }

  @Replace
  Constructor_ copy() {
    Constructor_ copy = (Constructor_) Native.shallowCopy(this);
    copy.root = this;
    return copy;
  }

  @Replace
  ConstructorAccessor_ acquireConstructorAccessor() {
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
}
