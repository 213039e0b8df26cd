package jbraid.overlay.java.lang.reflect;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Reflective;

/** A component's name, type and accessor. */
public final class RecordComponent_ {
  private Class<?> clazz;
  private String name;
  private Class<?> type;
  private Method accessor;

  public static RecordComponent_[] of$(Class<?> owner) throws NoSuchMethodException {
    int[] fields = Members.recordComponents(owner);
    RecordComponent_[] components = new RecordComponent_[fields.length];
    for (int i = 0; i < fields.length; i++) {
      RecordComponent_ component = components[i] = (RecordComponent_) Native.allocate(RecordComponent.class);
      component.clazz = owner;
      component.name = Members.fieldName(fields[i]);
      component.type = Members.fieldType(fields[i]);
      component.accessor = owner.getDeclaredMethod(component.name);
    }
    return components;
  }

  String get$signature() {
    throw Reflective.unread();
  }

  byte[] get$annotations() {
    throw Reflective.unread();
  }

  byte[] get$typeAnnotations() {
    throw Reflective.unread();
  }
}
