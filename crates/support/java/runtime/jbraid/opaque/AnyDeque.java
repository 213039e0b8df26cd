package jbraid.opaque;

import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import jbraid.runtime.Contents;
import jbraid.runtime.Native;

/** Any Deque without a bound on its size. Nothing is known of the order, so both ends are alike. */
final class AnyDeque extends AnyCollection implements Deque<Object> {
  AnyDeque(Contents contents) {
    super(contents);
  }

  @Override
  Object anyElement() {
    return contents.anyKey(Native.anyInt());
  }

  @Override
  public boolean add(Object element) {
    contents.store(element);
    contents.resize(size() + 1);
    return true;
  }

  @Override
  public Object getFirst() {
    if (isEmpty()) throw new NoSuchElementException();
    return anyElement();
  }

  @Override
  public Object removeFirst() {
    Object first = getFirst();
    contents.resize(size() - 1);
    return first;
  }

  @Override
  public Object peekFirst() {
    return isEmpty() ? null : getFirst();
  }

  @Override
  public Object pollFirst() {
    return isEmpty() ? null : removeFirst();
  }

  @Override
  public Iterator<Object> descendingIterator() {
    return iterator();
  }

  @Override
  public void addFirst(Object element) {
    add(element);
  }

  @Override
  public void addLast(Object element) {
    add(element);
  }

  @Override
  public void push(Object element) {
    add(element);
  }

  @Override
  public boolean offer(Object element) {
    return add(element);
  }

  @Override
  public boolean offerFirst(Object element) {
    return add(element);
  }

  @Override
  public boolean offerLast(Object element) {
    return add(element);
  }

  @Override
  public Object remove() {
    return removeFirst();
  }

  @Override
  public Object pop() {
    return removeFirst();
  }

  @Override
  public Object removeLast() {
    return removeFirst();
  }

  @Override
  public Object element() {
    return getFirst();
  }

  @Override
  public Object getLast() {
    return getFirst();
  }

  @Override
  public Object poll() {
    return pollFirst();
  }

  @Override
  public Object pollLast() {
    return pollFirst();
  }

  @Override
  public Object peek() {
    return peekFirst();
  }

  @Override
  public Object peekLast() {
    return peekFirst();
  }

  @Override
  public boolean removeFirstOccurrence(Object element) {
    return remove(element);
  }

  @Override
  public boolean removeLastOccurrence(Object element) {
    return remove(element);
  }
}
