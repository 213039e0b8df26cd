package jbraid.opaque;

import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import jbraid.runtime.Contents;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;

/** Any Collection, of any size. Where code of an element would run for each, it runs for any one. */
class AnyCollection implements Collection<Object> {
  final Contents contents;

  AnyCollection(Contents contents) {
    this.contents = contents;
  }

  /** What an iterator gives. */
  Object anyElement() {
    return contents.presentKey();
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
  public boolean contains(Object element) {
    contents.compare(element);
    return Native.anyBoolean() & Native.less(0, size());
  }

  @Override
  public Iterator<Object> iterator() {
    return new AnyIterator(this);
  }

  @Override
  public Spliterator<Object> spliterator() {
    return Spliterators.spliterator(this, 0);
  }

  @Override
  public Object[] toArray() {
    size();
    return contents.toArray(false);
  }

  @Override
  public <T> T[] toArray(T[] array) {
    throw Contents.unmodelled();
  }

  @Override
  public boolean add(Object element) {
    boolean isRefused = contains(element);
    contents.store(element);
    if (!isRefused) contents.resize(size() + 1);
    return !isRefused;
  }

  @Override
  public boolean remove(Object element) {
    contents.requireModifiable();
    if (!contains(element)) return false;
    contents.resize(size() - 1);
    return true;
  }

  @Override
  public boolean containsAll(Collection<?> others) {
    for (Object other : others) {
      if (!contains(other)) return false;
    }
    return true;
  }

  @Override
  public boolean addAll(Collection<?> others) {
    contents.requireModifiable();
    boolean hasChanged = false;
    for (Object other : others) hasChanged |= add(other);
    return hasChanged;
  }

  @Override
  public boolean removeAll(Collection<?> others) {
    throw Contents.unmodelled();
  }

  @Override
  public boolean retainAll(Collection<?> others) {
    throw Contents.unmodelled();
  }

  @Override
  public void clear() {
    contents.resize(0);
  }

  @Override
  public boolean equals(Object other) {
    if (!isEmpty()) contents.compare(contents.anyKey(Native.anyInt()));
    if (other != null && !(other instanceof AnyCollection)) throw Contents.unmodelled();
    return other != null && Native.anyBoolean();
  }

  @Override
  public int hashCode() {
    if (!isEmpty()) java.util.Objects.hashCode(anyElement());
    return Native.anyInt();
  }

  @Override
  public String toString() {
    if (!isEmpty()) String.valueOf(anyElement());
    return Messages.unknown();
  }
}
