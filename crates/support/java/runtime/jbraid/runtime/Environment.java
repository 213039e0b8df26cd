package jbraid.runtime;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;

/** The environment variables: each may be missing, or have any value. */
public final class Environment extends AbstractMap<String, String> {
  public static final Map<String, String> VARIABLES = new Environment();

  private final Settings settings = new Settings();

  private Environment() {}

  @Override
  public String get(Object name) {
    if (name == null) throw new NullPointerException();
    return settings.get((String) name, false);
  }

  @Override
  public boolean containsKey(Object name) {
    return get(name) != null;
  }

  @Override
  public Set<Map.Entry<String, String>> entrySet() {
    throw Native.unsupported("listing or changing the environment variables");
  }
}
