package jbraid.runtime;

import java.lang.reflect.Modifier;

/** The fields that the program's classes give an object, to be matched with another version's. */
final class InstanceFields {
  private final Object holder;
  private int[] numbers = new int[0];

  private InstanceFields(Object holder, boolean listsFixed) {
    this.holder = holder;
    for (Class<?> type = holder.getClass(); !Members.isJdk(type); type = type.getSuperclass()) {
      for (int field : Members.fields(type)) {
        if (!Modifier.isStatic(Members.fieldFlags(field)) && (listsFixed || !isFixed(field))) add(field);
      }
    }
  }

  static InstanceFields of(Object holder) {
    return new InstanceFields(holder, true);
  }

  /** Without the final ones that hold a primitive, a string, or a lambda that captures nothing. */
  static InstanceFields changeable(Object holder) {
    return new InstanceFields(holder, false);
  }

  /** Whether the object inherits no state from the JDK. */
  static boolean areAllDeclared(Object holder) {
    Class<?> type = holder.getClass();
    while (!Members.isJdk(type)) type = type.getSuperclass();
    return type == Object.class || type == Record.class;
  }

  boolean canBeAssigned() {
    for (int field : numbers) {
      if (!Modifier.isFinal(Members.fieldFlags(field))) return true;
    }
    return false;
  }

  /** Primitives are boxed. A gap unless both versions have the same fields. */
  Object[] valuesInOrderOf(InstanceFields model) {
    if (numbers.length != model.numbers.length) throw mismatch();
    Object[] values = new Object[numbers.length];
    for (int i = 0; i < values.length; i++) {
      int field = namesakeOf(model.numbers[i]);
      values[i] = Boxed.readField(holder, field, Members.fieldType(field));
    }
    return values;
  }

  private int namesakeOf(int other) {
    for (int field : numbers) {
      if (Members.fieldName(field).equals(Members.fieldName(other))
          && Members.fieldOwner(field).getName().equals(Members.fieldOwner(other).getName())) {
        return field;
      }
    }
    throw mismatch();
  }

  private void add(int field) {
    int[] longer = new int[numbers.length + 1];
    Native.copy(numbers, 0, longer, 0, numbers.length);
    longer[numbers.length] = field;
    numbers = longer;
  }

  private boolean isFixed(int field) {
    if (!Modifier.isFinal(Members.fieldFlags(field))) return false;
    Class<?> type = Members.fieldType(field);
    if (type.isPrimitive() || type == String.class) return true;
    Object value = Members.readObject(holder, field);
    return value != null && value.getClass().isHidden() && of(value).numbers.length == 0;
  }

  private static Error mismatch() {
    return Native.unsupported("comparing objects whose versions have different fields");
  }
}
