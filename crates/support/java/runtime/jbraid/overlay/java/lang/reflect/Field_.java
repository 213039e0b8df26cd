package jbraid.overlay.java.lang.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import jbraid.overlay.jdk.internal.reflect.FieldAccessor_;
import jbraid.runtime.Attributes;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.ReflectedField;
import jbraid.runtime.Replace;

/** The slot is the field's number in {@link Members}. */
public final class Field_ {
  private Class<?> clazz;
  private int slot;
  private String name;
  private Class<?> type;
  private int modifiers;
  private Field_ root;

  public static Field_[] of$(Class<?> owner, boolean isPublicOnly) {
    ArrayList<Field_> fields = new ArrayList<>();
    for (int number : Members.fields(owner)) {
      int flags = Members.fieldFlags(number);
      if (isPublicOnly && !Modifier.isPublic(flags)) continue;
      if (!isPublicOnly && isFiltered(owner) || owner.isHidden()) {
        throw Native.unsupported("listing the fields of a lambda or of a class that the JDK guards");
      }
      fields.add(numbered$(owner, number));
    }
    return fields.toArray(new Field_[0]);
  }

  /** Whether the JDK may hide some of its fields from reflection. */
  private static boolean isFiltered(Class<?> owner) {
    if (!Members.isJdk(owner)) return false;
    return !Members.isExported(owner)
        || owner.getPackageName() == "java.lang.reflect"
        || owner.getPackageName() == "java.lang.invoke"
        || owner == Class.class
        || owner == ClassLoader.class
        || owner == Module.class
        || owner == System.class;
  }

  public static Field_ numbered$(Class<?> owner, int number) {
    Field_ field = (Field_) Native.allocate(Field.class);
    field.clazz = owner;
    field.slot = number;
    field.name = Members.fieldName(number);
    field.type = Members.fieldType(number);
    field.modifiers = Members.fieldFlags(number);
    return field;
  }

  @Replace
  Field_ copy() {
    Field_ copy = (Field_) Native.shallowCopy(this);
    copy.root = this;
    return copy;
  }

  @Replace
  FieldAccessor_ acquireFieldAccessor(boolean isOpened) {
    return new ReflectedField(slot, isOpened);
  }

  @Replace
  FieldAccessor_ acquireFieldAccessor() {
    return new ReflectedField(slot, false);
  }

  @Replace
  FieldAccessor_ acquireOverrideFieldAccessor() {
    return new ReflectedField(slot, true);
  }

  String get$signature() {
    return Attributes.signature(clazz, Attributes.ofField(slot, "Signature"));
  }

  byte[] get$annotations() {
    return Attributes.ofField(slot, "RuntimeVisibleAnnotations");
  }
}
