package jbraid.replay;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;

/**
 * Makes several calls, each on freshly loaded classes, and writes what came of them.
 *
 * <p>The request is a class path, a count and the invocations. For each, the response has whether it
 * threw, whether it changed a static field of its class, the result or the exception, a list of
 * the arguments as they are afterwards, and a list of both as an {@link Inspector} sees them.
 */
final class Recorder {
  private Recorder() {}

  static void recordAll() throws IOException, ReflectiveOperationException {
    DataInputStream in = Exchange.openRequest();
    String[] paths = Exchange.readText(in).split(File.pathSeparator);
    URL[] urls = new URL[paths.length];
    for (int i = 0; i < urls.length; i++) urls[i] = new File(paths[i]).toURI().toURL();
    try (DataOutputStream out = Exchange.open("recorded")) {
      for (int left = in.readInt(); left > 0; left--) {
        try (URLClassLoader loader = new URLClassLoader(urls)) {
          // Services and resources are looked for through it.
          Thread.currentThread().setContextClassLoader(loader);
          record(new Invocation(in), urls, loader, out);
        }
        out.flush();
      }
    }
  }

  private static void record(Invocation invocation, URL[] urls, ClassLoader loader, DataOutputStream out)
      throws IOException, ReflectiveOperationException {
    Expression outcome;
    Expression inDepth;
    boolean hasThrown = false;
    try {
      Object result = invocation.run(loader);
      outcome = new Observer().describe(result);
      inDepth = inspect(result, null, invocation.arguments);
    } catch (Throwable thrown) {
      hasThrown = true;
      outcome = new Expression(Expression.OBJECT, 0, thrown.getClass().getName());
      inDepth = inspect(null, thrown, invocation.arguments);
    }
    out.writeBoolean(hasThrown);
    try (URLClassLoader untouched = new URLClassLoader(urls)) {
      out.writeBoolean(!Arrays.equals(statics(invocation, loader), statics(invocation, untouched)));
    }
    outcome.write(out);
    new Observer().describe(Arrays.asList(invocation.arguments)).write(out);
    inDepth.write(out);
  }

  /** Empty where a field's class is missing. */
  private static Expression inspect(Object result, Throwable thrown, Object[] arguments)
      throws ReflectiveOperationException {
    Expression all = new Expression(Expression.COLLECTION, 0, "List");
    try {
      all.parts.add(thrown == null ? new Inspector().describe(result) : new Inspector().describeException(thrown));
      for (Object argument : arguments) all.parts.add(new Inspector().describe(argument));
    } catch (LinkageError unusable) {
      all.parts.clear();
    }
    return all;
  }

  private static byte[] statics(Invocation invocation, ClassLoader loader)
      throws IOException, ReflectiveOperationException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new Observer().describeStatics(invocation.target(loader).owner).write(new DataOutputStream(bytes));
    } catch (LinkageError unusable) {
      return new byte[0];
    }
    return bytes.toByteArray();
  }
}
