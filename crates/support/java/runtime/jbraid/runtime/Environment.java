package jbraid.runtime;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;

/** The environment variables: each may be missing or have any value, unless the run gives them. */
public final class Environment extends AbstractMap<String, String> {
  public static final Map<String, String> VARIABLES = Collections.unmodifiableMap(new Environment());

  private final Settings settings = new Settings(true);

  private Environment() {}

  @Override
  public String get(Object name) {
    if (name == null) throw Raised.nullPointer();
    return isGiven() ? given((String) name) : settings.get((String) name);
  }

  public static native boolean isGiven();

  private static native String given(String name);

  @Override
  public boolean containsKey(Object name) {
    return get(name) != null;
  }

  @Override
  public Set<Map.Entry<String, String>> entrySet() {
    throw Native.unsupported("listing or changing the environment variables");
  }
}
