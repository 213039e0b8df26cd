package jbraid.opaque;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import jbraid.runtime.Contents;
import jbraid.runtime.Native;
import jbraid.runtime.Unknown;

/** Any Map, of any size. */
final class AnyMap implements Map<Object, Object> {
  private final Contents contents;

  AnyMap(Contents contents) {
    this.contents = contents;
  }

  @Override
  public int size() {
    return contents.size();
  }

  @Override
  public boolean isEmpty() {
    return Native.equal(size(), 0);
  }

  @Override
  public boolean containsKey(Object key) {
    return contents.has(key);
  }

  @Override
  public boolean containsValue(Object value) {
    return values().contains(value);
  }

  @Override
  public Object get(Object key) {
    if (!containsKey(key)) return null;
    Object value = contents.valueOf(key);
    contents.noteLookUp(key);
    return value;
  }

  @Override
  public Object put(Object key, Object value) {
    boolean isThere = containsKey(key);
    Object old = get(key);
    contents.store(key);
    contents.store(value);
    if (!isThere) contents.resize(size() + 1, key, true);
    contents.noteStored(Unknown.numberOf(key), value);
    return old;
  }

  @Override
  public Object remove(Object key) {
    contents.requireModifiable();
    if (!containsKey(key)) return null;
    Object old = contents.valueOf(key);
    contents.resize(size() - 1, key, false);
    return old;
  }

  @Override
  public void putAll(Map<?, ?> others) {
    contents.requireModifiable();
    for (Map.Entry<?, ?> entry : others.entrySet()) put(entry.getKey(), entry.getValue());
  }

  @Override
  public void clear() {
    contents.resize(0);
  }

  @Override
  public Object computeIfAbsent(Object key, Function<Object, ?> make) {
    BiFunction<Object, Object, ?> steady = steady((it, none) -> make.apply(it));
    Objects.requireNonNull(make);
    return Map.super.computeIfAbsent(key, it -> steady.apply(it, null));
  }

  @Override
  public Object computeIfPresent(Object key, BiFunction<Object, Object, ?> change) {
    return Map.super.computeIfPresent(key, steady(change));
  }

  @Override
  public Object compute(Object key, BiFunction<Object, Object, ?> change) {
    return Map.super.compute(key, steady(change));
  }

  @Override
  public Object merge(Object key, Object value, BiFunction<Object, Object, ?> join) {
    return Map.super.merge(key, value, steady(join));
  }

  /** Some maps refuse a function that changes them. */
  private BiFunction<Object, Object, ?> steady(BiFunction<Object, Object, ?> function) {
    contents.requireModifiable();
    Objects.requireNonNull(function);
    return (first, second) -> {
      int stamp = contents.stamp();
      Object result = function.apply(first, second);
      contents.requireStamp(stamp);
      return result;
    };
  }

  @Override
  public Set<Object> keySet() {
    return new AnySet(contents) {
      @Override
      public boolean add(Object key) {
        throw Contents.unmodelled();
      }
    };
  }

  @Override
  public Collection<Object> values() {
    return new Values(contents);
  }

  @Override
  @SuppressWarnings("unchecked")
  public Set<Map.Entry<Object, Object>> entrySet() {
    return (Set<Map.Entry<Object, Object>>) (Set<?>) new Entries(contents);
  }

  @Override
  public boolean equals(Object other) {
    if (other != null && !(other instanceof AnyMap)) throw Contents.unmodelled();
    keySet().equals(null);
    values().contains(isEmpty() ? "" : values().iterator().next());
    return other != null && Native.anyBoolean();
  }

  @Override
  public int hashCode() {
    return keySet().hashCode() + values().hashCode();
  }

  @Override
  public String toString() {
    keySet().toString();
    return values().toString();
  }

  private static final class Values extends AnyCollection {
    Values(Contents contents) {
      super(contents);
    }

    @Override
    Object anyElement() {
      return contents.valueOf(contents.presentKey());
    }

    @Override
    public boolean contains(Object value) {
      if (value == null) contents.compare(null);
      if (isEmpty()) return false;
      if (value != null && !Unknown.isValue(value)) value.equals(anyElement());
      return Native.anyBoolean();
    }

    @Override
    public Object[] toArray() {
      return contents.toArray(true);
    }

    @Override
    public boolean add(Object value) {
      throw Contents.unmodelled();
    }
  }

  private static final class Entries extends AnySet {
    Entries(Contents contents) {
      super(contents);
    }

    @Override
    Object anyElement() {
      return new AnyEntry(contents);
    }

    /** Adding and removing ask this first. */
    @Override
    public boolean contains(Object entry) {
      throw Contents.unmodelled();
    }

    @Override
    public Object[] toArray() {
      throw Contents.unmodelled();
    }
  }
}
