import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Calls a method that is said to be safe, on the arguments that are said to be covered. */
public final class Calls {
  private static final int CALLS = 300;

  /** Loading the classes anew takes longer than many calls. */
  private static final int FRESH_CALLS = 24;

  /**
   * Takes a seed, `fresh` or `lasting`, a class folder and the `covers` lines. Gives the calls made,
   * and any failure.
   */
  public static String answer(List<String> words) throws Exception {
    long seed = Long.parseLong(words.get(0));
    boolean isFresh = words.get(1).equals("fresh");
    Program program = Program.read(words.get(2), seed);
    int calls = 0;
    Method method = program.entry("check");
    MethodHandle body = bodyOf(method);
    Claim claim = new Claim(method, words.subList(3, words.size()));
    while (calls < (isFresh ? FRESH_CALLS : CALLS)) {
      if (isFresh && calls > 0) {
        program = program.reloaded();
        body = bodyOf(program.entry("check"));
      }
      if (!isFresh && calls > 0) disturb(program);
      Object[] arguments = claim.draw(program, seed * CALLS + calls++);
      try {
        body.invokeWithArguments(arguments);
      } catch (Throwable thrown) {
        return calls + "\tcall " + calls + " throws " + thrown + " on " + describe(arguments);
      }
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

  private static String describe(Object[] arguments) throws IllegalAccessException {
    List<String> accounts = new ArrayList<>();
    for (Object argument : arguments) {
      accounts.add(Account.of(argument) + "@" + Integer.toHexString(System.identityHashCode(argument)));
    }
    return String.join(", ", accounts);
  }
}
