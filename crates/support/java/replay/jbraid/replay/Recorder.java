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
 * threw, whether it changed a static field of its class, the result or the exception, and a list of
 * the arguments as they are afterwards.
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
          record(new Invocation(in), urls, loader, out);
        }
        out.flush();
      }
    }
  }

  private static void record(Invocation invocation, URL[] urls, ClassLoader loader, DataOutputStream out)
      throws IOException, ReflectiveOperationException {
    Expression outcome;
    boolean hasThrown = false;
    try {
      Object result = invocation.run(loader);
      outcome = new Observer().describe(result);
    } catch (Throwable thrown) {
      hasThrown = true;
      outcome = new Expression(Expression.OBJECT, 0, thrown.getClass().getName());
    }
    out.writeBoolean(hasThrown);
    try (URLClassLoader untouched = new URLClassLoader(urls)) {
      out.writeBoolean(!Arrays.equals(statics(invocation, loader), statics(invocation, untouched)));
    }
    outcome.write(out);
    new Observer().describe(Arrays.asList(invocation.arguments)).write(out);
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
