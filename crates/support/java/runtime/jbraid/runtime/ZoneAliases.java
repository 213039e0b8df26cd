package jbraid.runtime;

import java.util.HashMap;
import java.util.Map;
import jbraid.overlay.java.util.ImmutableCollections$MapN_;

/** The JDK copies a {@code Map.of} into this table, which it only looks up. No order need be chosen for that. */
@SuppressWarnings("serial")
public final class ZoneAliases extends HashMap<String, String> {
  @Override
  public void putAll(Map<? extends String, ? extends String> aliases) {
    Object[] table = ((ImmutableCollections$MapN_) (Object) aliases).table;
    for (int i = 0; i < table.length; i += 2) {
      if (table[i] != null) put((String) table[i], (String) table[i + 1]);
    }
  }
}
