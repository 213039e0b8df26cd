import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/** Calls a method that is said to be safe, on the arguments that are said to be covered. */
public final class Calls {
  private static final int CALLS = 300;

  /** Loading the classes anew takes longer than many calls. */
  private static final int MOST_RELOADS = 24;

  /**
   * Takes a seed, the kinds of the assumptions, a class folder and the `covers` lines. Gives the calls
   * made, and any failure.
   */
  public static String answer(List<String> words) throws Exception {
    long seed = Long.parseLong(words.get(0));
    Program program = Program.read(words.get(2), seed);
    Claim claim = new Claim(program.entry("check"), words.subList(3, words.size()), List.of(words.get(1).split(",")));
    Scope scope = claim.scope();
    int calls = 0;
    for (int draws = 0, reloads = 0; draws < CALLS && reloads < MOST_RELOADS; reloads++, program = program.reloaded()) {
      MethodHandle body = bodyOf(program.entry("check"));
      Statics statics = new Statics(program);
      String initial = statics.account();
      do {
        Pool pool = new Pool(program, seed * CALLS + draws++, scope.hasNulls());
        Callers callers = new Callers(program, statics, pool, scope);
        Object[] arguments = claim.draw(program, pool, callers);
        if (arguments == null) continue;
        calls++;
        try {
          body.invokeWithArguments(arguments);
        } catch (Throwable thrown) {
          if (!callers.hasNoAnswer()) return calls + "\tcall " + calls + " throws " + thrown + " after " + callers.log();
        }
        if (!scope.isFirstCall()) disturb(program);
      } while (draws < CALLS && (!scope.isFirstCall() || statics.account().equals(initial)));
    }
    return Integer.toString(calls);
  }

  /**
   * A verdict is about this very method, which a new subclass can reach through `super`. An enum gets
   * no new subclass, so there only its constants' own code decides.
   */
  private static MethodHandle bodyOf(Method method) throws IllegalAccessException {
    Class<?> owner = method.getDeclaringClass();
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
    boolean isPlain = Modifier.isStatic(method.getModifiers()) || owner.isEnum();
    return isPlain ? lookup.unreflect(method) : lookup.unreflectSpecial(method, owner);
  }

  /** Stands for whatever else the JVM has run before. */
  private static void disturb(Program program) throws ReflectiveOperationException {
    for (Class<?> type : program.classes()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals("disturb") && method.trySetAccessible()) method.invoke(null);
      }
    }
  }
}
