package jbraid.overlay.java.lang.invoke;

import java.nio.ByteOrder;
import jbraid.runtime.Handles;
import jbraid.runtime.Members;
import jbraid.runtime.Native;
import jbraid.runtime.Raised;
import jbraid.runtime.Replace;

/** Makes variable handles. Method handles are gaps. */
final class MethodHandles_ {
  static void closed$() {}

  @Replace
  static MethodHandles$Lookup_ lookup() {
    return MethodHandles$Lookup_.in$(Members.caller());
  }

  @Replace
  static MethodHandles$Lookup_ privateLookupIn(Class<?> target, MethodHandles$Lookup_ caller) {
    if (target == null || caller == null) throw Raised.nullPointer();
    if (target.isArray() || Members.isJdk(target) != Members.isJdk(caller.lookupClass())) {
      throw Native.unsupported("a private lookup in another module");
    }
    return MethodHandles$Lookup_.in$(target);
  }

  @Replace
  static VarHandle_ arrayElementVarHandle(Class<?> arrayType) {
    if (!arrayType.isArray()) throw Raised.reworded(new IllegalArgumentException());
    return Handles.ofElements(arrayType);
  }

  @Replace
  static VarHandle_ byteArrayViewVarHandle(Class<?> viewType, ByteOrder order) {
    return Handles.ofBytes(viewType, order == ByteOrder.BIG_ENDIAN);
  }
}
