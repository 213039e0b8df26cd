package jbraid.world;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;

/** Swaps classes, as they are loaded, for those that jbraid has edited to call the {@link Hooks}. */
public final class Agent implements ClassFileTransformer {
  private final File edited = new File(System.getProperty("jbraid.world"), "edited");

  public static void premain(String arguments, Instrumentation instrumentation) {
    Agent agent = new Agent();
    // Loads what swapping itself needs.
    agent.transform(null, "../readings", null, null, null);
    instrumentation.addTransformer(agent);
  }

  @Override
  public byte[] transform(ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
    if (name == null) return null;
    File file = new File(edited, name);
    if (!file.isFile()) return null;
    try (InputStream in = new FileInputStream(file)) {
      return in.readAllBytes();
    } catch (IOException unreadable) {
      // Its readings then stay unused, which ends the replay without a failure.
      return null;
    }
  }
}
