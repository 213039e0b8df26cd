package jbraid.opaque;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.Spliterator;
import jbraid.runtime.Contents;
import jbraid.runtime.Messages;
import jbraid.runtime.Native;
import jbraid.runtime.Ranges;

/** Any List, of any size. */
class AnyList extends AnyCollection implements List<Object> {
  AnyList(Contents contents) {
    super(contents);
  }

  @Override
  Object anyElement() {
    return contents.anyKey(Native.anyInt());
  }

  @Override
  public Object get(int index) {
    requireIndex(index, size());
    return contents.anyKey(index);
  }

  @Override
  public Object set(int index, Object element) {
    Object old = get(index);
    contents.store(element);
    contents.noteStored(index, element);
    return old;
  }

  @Override
  public boolean add(Object element) {
    add(size(), element);
    return true;
  }

  @Override
  public void add(int index, Object element) {
    contents.store(element);
    if (index != size()) requireIndex(index, size());
    contents.resize(size() + 1);
    contents.noteStored(index, element);
  }

  @Override
  public Object remove(int index) {
    Object old = get(index);
    contents.resize(size() - 1);
    return old;
  }

  @Override
  public int indexOf(Object element) {
    return contains(element) ? Ranges.clamp(Native.anyInt(), 0, size() - 1) : -1;
  }

  @Override
  public int lastIndexOf(Object element) {
    return indexOf(element);
  }

  @Override
  @SuppressWarnings("unchecked")
  public void sort(Comparator<? super Object> order) {
    if (size() > 1) {
      if (order == null) ((Comparable<Object>) anyElement()).compareTo(anyElement());
      else order.compare(anyElement(), anyElement());
    }
    contents.resize(size());
  }

  /** The classes differ in what they throw for a bad range. */
  @Override
  public List<Object> subList(int from, int to) {
    if (Ranges.isBadRange(from, to, size())) throw Contents.unmodelled();
    return new Part(contents.part(to - from));
  }

  @Override
  public Spliterator<Object> spliterator() {
    return super.spliterator();
  }

  @Override
  public boolean addAll(int index, Collection<?> others) {
    throw Contents.unmodelled();
  }

  @Override
  public ListIterator<Object> listIterator() {
    throw Contents.unmodelled();
  }

  @Override
  public ListIterator<Object> listIterator(int index) {
    throw Contents.unmodelled();
  }

  /** Some lists throw the subclass for arrays. */
  private static void requireIndex(int index, int size) {
    if (!Ranges.isBadIndex(index, size)) return;
    if (Native.anyBoolean()) throw new ArrayIndexOutOfBoundsException(Messages.unknown());
    throw new IndexOutOfBoundsException(Messages.unknown());
  }

  private static final class Part extends AnyList {
    private final int stamp;

    Part(Contents contents) {
      super(contents);
      stamp = contents.stamp();
    }

    @Override
    public int size() {
      contents.requireStamp(stamp);
      return super.size();
    }
  }
}
