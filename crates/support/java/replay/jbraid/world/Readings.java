package jbraid.world;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;

/**
 * Sets up the world of a replay. The file {@code readings} holds a count and each {@link Reading}.
 *
 * <p>Where there is an agent, this package is on the boot class path, so it uses no other of jbraid's.
 */
public final class Readings {
  /** The times and random numbers that are still to come. */
  private static final ArrayDeque<Reading> PENDING = new ArrayDeque<>();

  /** Null for one that is not set. */
  static final Map<String, String> VARIABLES = new HashMap<>();

  private Readings() {}

  public static synchronized void install(String folder) throws IOException {
    File file = new File(folder, "readings");
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(new FileInputStream(file)))) {
      for (int left = in.readInt(); left > 0; left--) install(new Reading(in), folder);
    }
  }

  private static void install(Reading reading, String folder) throws IOException {
    switch (reading.source) {
      case "System.getenv" -> VARIABLES.put(reading.key, reading.text);
      case "System.getProperty" -> {
        if (reading.text == null) System.clearProperty(reading.key);
        else System.setProperty(reading.key, reading.text);
      }
      case "System.in" -> {
        File file = new File(folder, "standard-input");
        write(file, reading.bytes());
        System.setIn(new BufferedInputStream(new FileInputStream(file)));
      }
      case "file" -> {
        if (reading.text != null) write(new File(reading.key), reading.bytes());
      }
      case "folder" -> {
        if (!new File(reading.key).mkdir()) throw new IOException("cannot make the folder " + reading.key);
      }
      default -> PENDING.add(reading);
    }
  }

  private static void write(File file, byte[] content) throws IOException {
    try (OutputStream out = new FileOutputStream(file)) {
      out.write(content);
    }
  }

  public static synchronized boolean areUsedUp() {
    return PENDING.isEmpty();
  }

  /** Null unless the next reading is of this source, and meant for this call. */
  static synchronized Reading take(String source) {
    Reading next = PENDING.peek();
    return next != null && next.source.equals(source) && next.isDue() ? PENDING.poll() : null;
  }
}
