package jbraid.opaque;

import java.util.Map;
import jbraid.runtime.Contents;
import jbraid.runtime.Unknown;

/** Any entry of a map. Its value is the map's, which others may change. */
final class AnyEntry implements Map.Entry<Object, Object> {
  private final Contents contents;
  private final Object key;

  AnyEntry(Contents contents) {
    this.contents = contents;
    key = contents.presentKey();
  }

  @Override
  public Object getKey() {
    return key;
  }

  @Override
  public Object getValue() {
    return contents.valueOf(key);
  }

  @Override
  public Object setValue(Object value) {
    Object old = getValue();
    contents.store(value);
    contents.noteStored(Unknown.numberOf(key), value);
    return old;
  }
}
