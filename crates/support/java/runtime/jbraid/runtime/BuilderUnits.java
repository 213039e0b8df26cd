package jbraid.runtime;

import java.util.Spliterator;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/**
 * A stream over a builder. The JDK's reads the builder's buffer as it goes, and so sees an edit
 * unless the buffer has been replaced. Here it reads a copy, and reading on after an edit is a gap.
 */
public final class BuilderUnits implements Spliterator.OfInt {
  private final Spliterator.OfInt copy;
  private final IntSupplier edits;
  private final int editsAtStart;

  private BuilderUnits(Spliterator.OfInt copy, IntSupplier edits) {
    this.copy = copy;
    this.edits = edits;
    editsAtStart = edits.getAsInt();
  }

  /** The JDK's stream takes its copy when its size is first asked for. */
  public static IntStream watch(IntStream stream, int characteristics, IntSupplier edits) {
    return StreamSupport.intStream(
        () -> {
          Spliterator.OfInt copy = stream.spliterator();
          copy.estimateSize();
          return new BuilderUnits(copy, edits);
        },
        characteristics,
        false);
  }

  @Override
  public boolean tryAdvance(IntConsumer action) {
    if (action == null) throw Raised.nullPointer();
    IntConsumer watched =
        unit -> {
          requireUnedited();
          action.accept(unit);
        };
    return copy.tryAdvance(watched);
  }

  @Override
  public Spliterator.OfInt trySplit() {
    throw Native.unsupported("splitting a stream over a StringBuilder or StringBuffer");
  }

  @Override
  public long estimateSize() {
    return copy.estimateSize();
  }

  @Override
  public int characteristics() {
    return copy.characteristics();
  }

  private void requireUnedited() {
    if (edits.getAsInt() != editsAtStart) {
      throw Native.unsupported("editing a StringBuilder or StringBuffer while a stream reads it");
    }
  }
}
