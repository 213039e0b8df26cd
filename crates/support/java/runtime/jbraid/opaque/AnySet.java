package jbraid.opaque;

import java.util.Set;
import java.util.Spliterator;
import jbraid.runtime.Contents;

/** Any Set, of any size. */
class AnySet extends AnyCollection implements Set<Object> {
  AnySet(Contents contents) {
    super(contents);
  }

  @Override
  public boolean contains(Object element) {
    return contents.has(element);
  }

  @Override
  public boolean add(Object element) {
    boolean isThere = contains(element);
    contents.store(element);
    if (!isThere) contents.resize(size() + 1, element, true);
    return !isThere;
  }

  @Override
  public boolean remove(Object element) {
    contents.requireModifiable();
    if (!contains(element)) return false;
    contents.resize(size() - 1, element, false);
    return true;
  }

  @Override
  public Spliterator<Object> spliterator() {
    return super.spliterator();
  }
}
