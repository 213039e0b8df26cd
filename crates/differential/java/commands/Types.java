import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What reflection tells of the types of a program. */
final class Types {
  /** What code in the program's package can use of a class, in an order that is the same on each run. */
  private static final ClassValue<List<Member>> MEMBERS =
      new ClassValue<>() {
        @Override
        protected List<Member> computeValue(Class<?> type) {
          List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
          members.addAll(List.of(type.getDeclaredMethods()));
          members.addAll(List.of(type.getDeclaredFields()));
          members.removeIf(it -> Modifier.isPrivate(it.getModifiers()) || it.isSynthetic());
          members.sort(Comparator.comparing(Member::toString));
          for (Member it : members) {
            if (it instanceof Field field) field.trySetAccessible();
            else ((Executable) it).trySetAccessible();
          }
          Class<?> parent = type.getSuperclass();
          if (parent != null && isOwn(parent)) get(parent).stream().filter(Types::isOfObject).forEach(members::add);
          return members;
        }
      };

  static boolean isOwn(Class<?> type) {
    return type.getClassLoader() instanceof Program && !type.isArray();
  }

  /** The fields and methods of an object. */
  static List<Member> members(Class<?> type) {
    return MEMBERS.get(type).stream().filter(Types::isOfObject).toList();
  }

  static List<Member> staticMembers(Class<?> type) {
    return MEMBERS.get(type).stream().filter(it -> Modifier.isStatic(it.getModifiers())).toList();
  }

  /** Its constructors and factories. */
  static List<Member> producers(Class<?> type) {
    return MEMBERS.get(type).stream()
        .filter(it -> it instanceof Constructor || !isOfObject(it) && it instanceof Method m && m.getReturnType() == type)
        .toList();
  }

  static Class<?> erasure(Type type) {
    if (type instanceof ParameterizedType it) return (Class<?>) it.getRawType();
    return type instanceof Class<?> it ? it : Object.class;
  }

  static List<Type> arguments(Type type) {
    return type instanceof ParameterizedType it ? List.of(it.getActualTypeArguments()) : List.of();
  }

  /** A type that a member of `owner` names. */
  static Type within(Type owner, Type type) {
    if (!(type instanceof TypeVariable)) return type;
    int index = List.of(erasure(owner).getTypeParameters()).indexOf(type);
    return index < 0 || arguments(owner).isEmpty() ? Object.class : arguments(owner).get(index);
  }

  static boolean has(AnnotatedElement element, String annotation) {
    for (Annotation it : element.getAnnotations()) {
      if (it.annotationType().getSimpleName().equals(annotation)) return true;
    }
    return false;
  }

  private static boolean isOfObject(Member member) {
    return !(member instanceof Constructor) && !Modifier.isStatic(member.getModifiers());
  }
}
