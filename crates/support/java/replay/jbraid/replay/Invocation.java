package jbraid.replay;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import jbraid.harness.Constraints;
import jbraid.harness.Outcomes;

/**
 * A call of the user's method. In a file it is two expressions: a list of steps, and the call, whose
 * receiver is its first part. A step is a list of its name and its operands. The harness's
 * life_cycle.rs tells what each does.
 */
final class Invocation {
  private final List<Expression> steps;
  private final Expression call;

  /** Of a test's class and those around it, from the outermost in. */
  private final List<Object> instances = new ArrayList<>();

  /** As they are after the call. */
  final Object[] arguments;

  Invocation(DataInputStream in) throws IOException {
    steps = Expression.read(in).parts;
    call = Expression.read(in);
    arguments = new Object[call.parts.size()];
  }

  Member target(ClassLoader loader) throws ClassNotFoundException {
    return call.member(loader);
  }

  /** Throws what the program throws. */
  Object run(ClassLoader loader) throws Throwable {
    return runFrom(0, loader);
  }

  private Object runFrom(int index, ClassLoader loader) throws Throwable {
    List<Expression> step = steps.get(index).parts;
    String name = (String) step.get(0).plainValue();
    switch (name) {
      case "construct":
        instances.add(step.get(1).member(loader).call(lastInstance()));
        return runFrom(index + 1, loader);
      case "call":
        callHook(step, loader);
        return runFrom(index + 1, loader);
      case "defer":
        return runDeferring(index, loader);
      case "arguments":
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = call.parts.get(i).evaluate(loader, arguments);
        }
        return runFrom(index + 1, loader);
      case "evaluate":
        step.get(1).evaluate(loader, arguments);
        return runFrom(index + 1, loader);
      case "claim":
        Object returned = runFrom(index + 1, loader);
        Object[] test = step.get(1).evaluateParts(loader, arguments);
        test[0] = returned;
        Constraints.claim((Boolean) step.get(1).member(loader).call(test), (String) step.get(2).plainValue());
        return returned;
      case "throw":
        Throwable thrown = null;
        try {
          callTarget(loader);
        } catch (Throwable caught) {
          thrown = caught;
        }
        Outcomes.expect(thrown, (Class<?>) step.get(1).evaluate(loader, arguments));
        return null;
      default:
        Object result = callTarget(loader);
        if (name.equals("return true")) Outcomes.requireTrue(result);
        return result;
    }
  }

  private Object runDeferring(int index, ClassLoader loader) throws Throwable {
    Object result = null;
    Throwable first = null;
    try {
      result = runFrom(index + 1, loader);
    } catch (Throwable thrown) {
      first = thrown;
    }
    Throwable second = null;
    try {
      callHook(steps.get(index).parts, loader);
    } catch (Throwable thrown) {
      second = thrown;
    }
    Outcomes.conclude(first, second);
    return result;
  }

  /** The operands are the method and, unless that is static, the index of an instance. */
  private void callHook(List<Expression> step, ClassLoader loader) throws Throwable {
    Object[] receiver = new Object[step.size() - 2];
    if (receiver.length > 0) receiver[0] = instances.get((int) step.get(2).plainValue());
    step.get(1).member(loader).call(receiver);
  }

  private Object callTarget(ClassLoader loader) throws Throwable {
    Member target = target(loader);
    if (!instances.isEmpty() && target.hasReceiver(arguments)) arguments[0] = lastInstance()[0];
    return target.call(arguments);
  }

  /** Empty if there is none. */
  private Object[] lastInstance() {
    return instances.subList(Math.max(instances.size() - 1, 0), instances.size()).toArray();
  }
}
