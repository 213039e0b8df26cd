import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;

/** Calls two versions on the same inputs, each in a loader of its own. */
public final class Pair {
  private static final int CALLS = 100;

  /** Loading the classes anew takes longer than many calls. */
  private static final int FRESH_CALLS = 16;

  /** Takes a seed, `fresh` or `lasting`, and two class folders. Gives the calls made, and any difference. */
  public static String answer(List<String> words) throws Exception {
    long seed = Long.parseLong(words.get(0));
    boolean isFresh = words.get(1).equals("fresh");
    Program[] versions = {Program.read(words.get(2), seed), Program.read(words.get(3), seed)};
    int calls = 0;
    for (int round = 0; round < (isFresh ? FRESH_CALLS : CALLS); round++) {
      String[] accounts = new String[2];
      for (int side = 0; side < 2; side++, calls++) {
        Program program = isFresh ? versions[side].reloaded() : versions[side];
        accounts[side] = call(program, new Pool(program, seed * CALLS + round, true));
      }
      if (!accounts[0].equals(accounts[1])) {
        return calls + "\tthe old version " + accounts[0] + ", and the new one " + accounts[1];
      }
    }
    return Integer.toString(calls);
  }

  private static String call(Program program, Pool pool) throws Exception {
    Method method = program.entry("run");
    Object[] arguments = new Object[method.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) arguments[i] = pool.orNull(method.getParameterTypes()[i]);
    String account;
    try {
      account = "returns " + Account.of(method.invoke(null, arguments));
    } catch (InvocationTargetException failure) {
      account = "throws " + Account.of(failure.getCause());
    } finally {
      Program.restoreJdk();
    }
    for (Object argument : arguments) account += ", leaves " + Account.ofArgument(argument);
    return account;
  }
}
