package jbraid.runtime;

import java.util.ArrayList;

/** What was set before the JVM started. Two versions that are compared find the same here. */
final class Surroundings {
  /** A table of settings, a name and its value, in turn. */
  private static final ArrayList<Object> DRAWN = new ArrayList<>();

  private Surroundings() {}

  /** Any string, or null unless the setting is known to exist. */
  static String setting(Object table, String name, boolean exists) {
    if (!areShared()) return draw(exists);
    for (int i = 0; i < DRAWN.size(); i += 3) {
      if (DRAWN.get(i) == table && name.equals(DRAWN.get(i + 1))) return (String) DRAWN.get(i + 2);
    }
    String value = draw(exists);
    DRAWN.add(table);
    DRAWN.add(name);
    DRAWN.add(value);
    return value;
  }

  private static String draw(boolean exists) {
    return exists || Chance.anyBoolean() ? Chance.anyString() : null;
  }

  private static native boolean areShared();
}
