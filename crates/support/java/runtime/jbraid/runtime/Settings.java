package jbraid.runtime;

import java.util.ArrayList;
import jbraid.overlay.java.lang.String_;

/** Named values of the world. Each is chosen when it is first read, and then stays. */
final class Settings {
  private final ArrayList<String> names = new ArrayList<>();
  private final ArrayList<String> values = new ArrayList<>();
  private final boolean areVariables;

  /** The variables of the environment, or else the system properties. */
  Settings(boolean areVariables) {
    this.areVariables = areVariables;
  }

  /** Any string or null, as an input. */
  String get(String name) {
    return get(name, false, true);
  }

  /** Any string, or null unless it is known to exist. Not all are possible, so no replay makes one up. */
  String getOfMachine(String name, boolean exists) {
    return get(name, exists, false);
  }

  /** Whether it has been read or set. */
  boolean has(String name) {
    return names.contains(name);
  }

  /** Gives the value before. */
  String replace(String name, String value) {
    get(name);
    return values.set(names.indexOf(name), value);
  }

  private String get(String name, boolean exists, boolean isInput) {
    int index = names.indexOf(name);
    if (index >= 0) return values.get(index);
    String value = isInput && !World.isOpen() ? draw(name) : Surroundings.setting(this, name, exists);
    names.add(name);
    values.add(value);
    return value;
  }

  private String draw(String name) {
    String value = null;
    if (World.anyInt() != 0) {
      // An earlier call may have set a literal.
      Arguments.noteString();
      value = World.anyString();
      if (areVariables) value = possibleVariable(name, value);
    }
    String source = areVariables ? "System.getenv" : "System.getProperty";
    World.noteUnits(source, name, value == null ? null : String_.charsOf(value));
    return value;
  }

  /** A run on fixed inputs keeps to what an environment can hold. A proof may as well cover more. */
  private static String possibleVariable(String name, String value) {
    char[] units = String_.charsOf(value);
    if (!Native.isConcrete(units) || !Native.isConcrete(String_.charsOf(name))) return value;
    if (name.isEmpty() || name.indexOf('=') >= 0 || name.indexOf(0) >= 0) return null;
    units = Chars.copy(units);
    for (int i = 0; i < units.length; i++) {
      if (units[i] == 0 || Character.isSurrogate(units[i])) units[i] = '?';
    }
    return String_.wrap(units);
  }
}
