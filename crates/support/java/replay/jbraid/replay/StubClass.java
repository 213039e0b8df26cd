package jbraid.replay;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;

/** Writes the class file of a {@link Stub}. No method branches, so none needs a stack map. */
final class StubClass {
  private static final int JAVA_8 = 52;
  private static final int PUBLIC = 1;
  private static final int SUPER = 0x20;

  // Tags of constants.
  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;

  // Opcodes. Loads and returns come in the order of KINDS.
  private static final String KINDS = "IJFDL";
  private static final int SIPUSH = 0x11;
  private static final int ILOAD = 0x15;
  private static final int ALOAD = 0x19;
  private static final int IRETURN = 0xac;
  private static final int RETURN = 0xb1;
  private static final int GETFIELD = 0xb4;
  private static final int PUTFIELD = 0xb5;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKESPECIAL = 0xb7;
  private static final int CHECKCAST = 0xc0;

  /** More than any method's arguments take. */
  private static final int MOST_SLOTS = 260;

  private final Buffer pool = new Buffer();
  private final Buffer methods = new Buffer();
  private final Class<?> parent;
  private final int own;
  private final int field;
  private int constants;
  private int methodCount;

  /** Its constructor takes the arguments of the parent's with this descriptor, and then the stub. */
  StubClass(String name, Class<?> parent, String constructor) throws IOException {
    this.parent = parent;
    own = constant(CLASS, text(name.replace('.', '/')));
    field = member(FIELD, own, "stub", Stub.class.descriptorString());

    MethodType type = type(constructor);
    Buffer loads = new Buffer();
    int slot = 1;
    for (Class<?> parameter : type.parameterList()) {
      loads.write(new byte[] {(byte) (ILOAD + kind(parameter)), (byte) slot});
      slot += parameter == long.class || parameter == double.class ? 2 : 1;
    }
    // The parent's constructor may call an abstract method.
    Buffer code = new Buffer();
    code.write(new byte[] {ALOAD, 0, ALOAD, (byte) slot});
    code.instruction(PUTFIELD, field);
    code.write(new byte[] {ALOAD, 0});
    code.write(loads.bytes());
    code.instruction(INVOKESPECIAL, member(METHOD, classOf(superclass()), "<init>", constructor));
    code.write(RETURN);
    add("<init>", type.appendParameterTypes(Stub.class).descriptorString(), code);
  }

  void addMethod(String name, String descriptor) throws IOException {
    Class<?> result = type(descriptor).returnType();
    Buffer code = new Buffer();
    code.write(new byte[] {ALOAD, 0});
    code.instruction(GETFIELD, field);
    code.instruction(SIPUSH, methodCount - 1);
    code.instruction(SIPUSH, result == void.class ? 1 : 0);
    code.instruction(INVOKEVIRTUAL, member(METHOD, classOf(Stub.class), "answer", "(IZ)Ljava/lang/Object;"));
    if (result != void.class) {
      int box = classOf(MethodType.methodType(result).wrap().returnType());
      code.instruction(CHECKCAST, box);
      if (result.isPrimitive()) {
        code.instruction(INVOKEVIRTUAL, member(METHOD, box, result + "Value", "()" + result.descriptorString()));
      }
    }
    code.write(result == void.class ? RETURN : IRETURN + kind(result));
    add(name, descriptor, code);
  }

  byte[] bytes() throws IOException {
    Buffer rest = new Buffer();
    rest.shorts(PUBLIC | SUPER, own, classOf(superclass()), parent.isInterface() ? 1 : 0);
    if (parent.isInterface()) rest.shorts(classOf(parent));
    rest.shorts(1, 0, text("stub"), text(Stub.class.descriptorString()), 0, methodCount);
    rest.write(methods.bytes());
    rest.shorts(0);
    Buffer file = new Buffer();
    file.shorts(0xCAFE, 0xBABE, 0, JAVA_8, constants + 1);
    file.write(pool.bytes());
    file.write(rest.bytes());
    return file.bytes();
  }

  private void add(String name, String descriptor, Buffer code) throws IOException {
    methodCount++;
    methods.shorts(PUBLIC, text(name), text(descriptor), 1, text("Code"));
    methods.writeInt(code.size() + 12);
    methods.shorts(MOST_SLOTS, MOST_SLOTS, 0, code.size());
    methods.write(code.bytes());
    methods.shorts(0, 0);
  }

  private Class<?> superclass() {
    return parent.isInterface() ? Object.class : parent;
  }

  private MethodType type(String descriptor) {
    return MethodType.fromMethodDescriptorString(descriptor, parent.getClassLoader());
  }

  private static int kind(Class<?> type) {
    return Math.max(KINDS.indexOf(type.isPrimitive() ? type.descriptorString() : "L"), 0);
  }

  private int member(int tag, int owner, String name, String descriptor) throws IOException {
    return constant(tag, owner, constant(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  private int classOf(Class<?> type) throws IOException {
    return constant(CLASS, text(type.getName().replace('.', '/')));
  }

  private int text(String text) throws IOException {
    pool.write(UTF8);
    pool.writeUTF(text);
    return ++constants;
  }

  private int constant(int tag, int... indices) throws IOException {
    pool.write(tag);
    pool.shorts(indices);
    return ++constants;
  }

  private static final class Buffer extends DataOutputStream {
    Buffer() {
      super(new ByteArrayOutputStream());
    }

    void instruction(int opcode, int operand) throws IOException {
      write(opcode);
      writeShort(operand);
    }

    void shorts(int... values) throws IOException {
      for (int value : values) writeShort(value);
    }

    byte[] bytes() {
      return ((ByteArrayOutputStream) out).toByteArray();
    }
  }
}
