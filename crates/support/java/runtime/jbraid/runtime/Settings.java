package jbraid.runtime;

import java.util.ArrayList;

/** Named values of the world. Each is chosen when it is first read, and then stays. */
final class Settings {
  private final ArrayList<String> names = new ArrayList<>();
  private final ArrayList<String> values = new ArrayList<>();

  /** Any string, or null unless the setting is known to exist. */
  String get(String name, boolean exists) {
    int index = names.indexOf(name);
    if (index >= 0) return values.get(index);
    String value = Surroundings.setting(this, name, exists);
    names.add(name);
    values.add(value);
    return value;
  }

  /** Gives the value before. */
  String replace(String name, String value) {
    get(name, false);
    return values.set(names.indexOf(name), value);
  }
}
