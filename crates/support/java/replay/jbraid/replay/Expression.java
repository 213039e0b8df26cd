package jbraid.replay;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * A recipe for a value, or an account of one. In a file it is its kind, its bits, a counted list of
 * texts, and a counted list of parts.
 */
final class Expression {
  static final int NULL = 0;
  /** The type's name, and the bits. */
  static final int PRIMITIVE = 1;
  static final int STRING = 2;
  /** The component's descriptor, and the elements. */
  static final int ARRAY = 3;
  /** The class and the name of a static field. */
  static final int CONSTANT = 4;
  /** A descriptor. */
  static final int CLASS = 5;
  /** The class, name and descriptor of a constructor or static method, and its arguments. */
  static final int CALL = 6;
  /** List, Set or Map, and the items. Keys and values alternate. */
  static final int COLLECTION = 7;
  /** The bits are the index of an earlier argument. */
  static final int SAME = 8;
  /** Only in an account: the class, the object as text if it is a plain value, and its fields. */
  static final int OBJECT = 9;
  /** An object, and then the steps that are taken on it. For static methods it is null. */
  static final int HISTORY = 10;
  /** Like a call, without its receiver. A field takes the one part. In a stub, the parts are answers. */
  static final int STEP = 11;
  /** The descriptor of what it extends, and the parts that {@link Stub} describes. */
  static final int STUB = 12;
  /** An answer that throws its part. */
  static final int THROW = 13;

  private final int kind;
  private final long bits;
  private final List<String> texts;
  final List<Expression> parts = new ArrayList<>();

  Expression(int kind, long bits, String... texts) {
    this.kind = kind;
    this.bits = bits;
    this.texts = Arrays.asList(texts);
  }

  static Expression read(DataInputStream in) throws IOException {
    int kind = in.readByte();
    long bits = in.readLong();
    String[] texts = new String[in.readInt()];
    for (int i = 0; i < texts.length; i++) texts[i] = Exchange.readText(in);
    Expression expression = new Expression(kind, bits, texts);
    for (int left = in.readInt(); left > 0; left--) expression.parts.add(read(in));
    return expression;
  }

  void write(DataOutputStream out) throws IOException {
    out.writeByte(kind);
    out.writeLong(bits);
    out.writeInt(texts.size());
    for (String text : texts) Exchange.writeText(out, text);
    out.writeInt(parts.size());
    for (Expression part : parts) part.write(out);
  }

  boolean hasType(Class<?> type) {
    return kind == STRING ? type == String.class : texts.get(0).equals(type.getName());
  }

  /** The value of a primitive, boxed, or of a string. */
  Object plainValue() {
    if (kind == STRING) return texts.get(0);
    switch (texts.get(0)) {
      case "boolean": return bits != 0;
      case "byte": return (byte) bits;
      case "char": return (char) bits;
      case "short": return (short) bits;
      case "int": return (int) bits;
      case "float": return Float.intBitsToFloat((int) bits);
      case "double": return Double.longBitsToDouble(bits);
      default: return bits;
    }
  }

  /** The method of a call. */
  Member member(ClassLoader loader) throws ClassNotFoundException {
    return new Member(loader, texts.get(0), texts.get(1), texts.get(2));
  }

  /** Builds the value as its Java source would. */
  Object evaluate(ClassLoader loader, Object[] earlier) throws Throwable {
    if (kind == STUB) return Stub.make(type(loader), parts, loader, earlier);
    if (kind == HISTORY) {
      Object subject = parts.get(0).evaluate(loader, earlier);
      for (Expression step : parts.subList(1, parts.size())) step.take(subject, loader, earlier);
      return subject;
    }
    Object[] values = evaluateParts(loader, earlier);
    switch (kind) {
      case THROW: throw (Throwable) values[0];
      case PRIMITIVE: return plainValue();
      case STRING: return texts.get(0).intern();
      case CLASS: return type(loader);
      case CALL: return member(loader).call(values);
      case SAME: return earlier[(int) bits];
      case COLLECTION: return collection(values);
      case CONSTANT: return field(loader).get(null);
      case ARRAY:
        Object array = Array.newInstance(type(loader), values.length);
        for (int i = 0; i < values.length; i++) Array.set(array, i, values[i]);
        return array;
      default: return null;
    }
  }

  Object[] evaluateParts(ClassLoader loader, Object[] earlier) throws Throwable {
    Object[] values = new Object[parts.size()];
    for (int i = 0; i < values.length; i++) values[i] = parts.get(i).evaluate(loader, earlier);
    return values;
  }

  String name() {
    return texts.get(1);
  }

  String descriptor() {
    return texts.get(2);
  }

  private void take(Object subject, ClassLoader loader, Object[] earlier) throws Throwable {
    List<Object> values = new ArrayList<>(Arrays.asList(evaluateParts(loader, earlier)));
    if (descriptor().startsWith("(")) {
      if (subject != null) values.add(0, subject);
      member(loader).call(values.toArray());
    } else {
      field(loader).set(subject, values.get(0));
    }
  }

  private Field field(ClassLoader loader) throws ReflectiveOperationException {
    Field field = Class.forName(texts.get(0), true, loader).getDeclaredField(name());
    field.trySetAccessible();
    return field;
  }

  private Class<?> type(ClassLoader loader) {
    return MethodType.fromMethodDescriptorString("()" + texts.get(0), loader).returnType();
  }

  private Object collection(Object[] items) {
    if (texts.get(0).equals("List")) return new ArrayList<>(Arrays.asList(items));
    if (texts.get(0).equals("Set")) return new LinkedHashSet<>(Arrays.asList(items));
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < items.length; i += 2) map.put(items[i], items[i + 1]);
    return map;
  }
}
