import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** The static fields of a program through which something can change. */
final class Statics {
  private final List<Field> fields = new ArrayList<>();

  Statics(Program program) throws ClassNotFoundException {
    for (Class<?> type : program.classes()) {
      for (Field field : type.getDeclaredFields()) {
        int flags = field.getModifiers();
        boolean isConstant = Modifier.isFinal(flags) && field.getType().isPrimitive();
        if (Modifier.isStatic(flags) && !isConstant && field.trySetAccessible()) fields.add(field);
      }
    }
  }

  /** Differs after any change. */
  String account() throws IllegalAccessException {
    List<Object> values = new ArrayList<>();
    for (Field field : fields) values.add(field.get(null));
    return Account.of(values);
  }

  boolean holds(Object value) throws IllegalAccessException {
    for (Field field : fields) {
      if (field.get(null) == value) return true;
    }
    return false;
  }
}
