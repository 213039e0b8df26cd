package jbraid.opaque;

import java.util.Iterator;
import jbraid.runtime.Contents;
import jbraid.runtime.Messages;

/** Any Iterable that ends, and gives as many elements each time. */
final class AnyIterable implements Iterable<Object> {
  private final Contents contents;

  AnyIterable(Contents contents) {
    this.contents = contents;
  }

  @Override
  public Iterator<Object> iterator() {
    return new AnyIterator(contents);
  }

  @Override
  public String toString() {
    return Messages.unknown();
  }
}
