package jbraid.opaque;

import java.util.Iterator;
import java.util.NoSuchElementException;
import jbraid.runtime.Contents;

/** Goes through a collection of any size. */
final class AnyIterator implements Iterator<Object> {
  private final AnyCollection collection;
  private int stamp;
  private int left;
  private boolean mayRemove;

  AnyIterator(AnyCollection collection) {
    this.collection = collection;
    stamp = collection.contents.stamp();
    left = collection.size();
  }

  AnyIterator(Contents contents) {
    this(new AnyCollection(contents));
  }

  @Override
  public boolean hasNext() {
    collection.contents.requireStamp(stamp);
    return left > 0;
  }

  @Override
  public Object next() {
    if (!hasNext()) throw new NoSuchElementException();
    left--;
    mayRemove = true;
    return collection.anyElement();
  }

  @Override
  public void remove() {
    if (!mayRemove) throw new IllegalStateException();
    collection.contents.requireStamp(stamp);
    collection.contents.removeThroughIterator();
    stamp = collection.contents.stamp();
    mayRemove = false;
  }
}
