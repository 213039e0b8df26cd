package jbraid.runtime;

import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** The units of a string of unknown length, which the JDK would first have to copy into bytes. */
public final class TextUnits implements Spliterator.OfInt {
  private final char[] text;
  private final int end;
  private int next;

  private TextUnits(char[] text, int next, int end) {
    this.text = text;
    this.next = next;
    this.end = end;
  }

  public static IntStream stream(char[] text) {
    return StreamSupport.intStream(new TextUnits(text, 0, text.length), false);
  }

  @Override
  public boolean tryAdvance(IntConsumer action) {
    if (action == null) throw Raised.nullPointer();
    if (next >= end) return false;
    action.accept(Native.peek(text, next));
    next++;
    return true;
  }

  @Override
  public void forEachRemaining(IntConsumer action) {
    if (action == null) throw Raised.nullPointer();
    int first = next;
    next = end;
    for (int i = first; i < end; i++) action.accept(Native.peek(text, i));
  }

  @Override
  public Spliterator.OfInt trySplit() {
    int first = next;
    int middle = (first + end) >>> 1;
    if (first >= middle) return null;
    next = middle;
    return new TextUnits(text, first, middle);
  }

  @Override
  public long estimateSize() {
    return end - next;
  }

  @Override
  public int characteristics() {
    return ORDERED | IMMUTABLE | SIZED | SUBSIZED;
  }
}
