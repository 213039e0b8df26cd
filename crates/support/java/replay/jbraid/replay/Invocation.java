package jbraid.replay;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;

/**
 * A call of the user's method. In a file it is three expressions: a list of static methods that run
 * first, a list of methods that prepare the receiver, and the call, whose receiver is its first part.
 */
final class Invocation {
  private final List<Expression> setUps;
  private final List<Expression> preparations;
  private final Expression call;

  /** As they are after the call. */
  final Object[] arguments;

  Invocation(DataInputStream in) throws IOException {
    setUps = Expression.read(in).parts;
    preparations = Expression.read(in).parts;
    call = Expression.read(in);
    arguments = new Object[call.parts.size()];
  }

  Member target(ClassLoader loader) throws ClassNotFoundException {
    return call.member(loader);
  }

  /** Throws what the program throws. */
  Object run(ClassLoader loader) throws Throwable {
    for (Expression setUp : setUps) setUp.evaluate(loader, arguments);
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = call.parts.get(i).evaluate(loader, arguments);
    }
    for (Expression step : preparations) step.member(loader).call(new Object[] {arguments[0]});
    return target(loader).call(arguments);
  }
}
