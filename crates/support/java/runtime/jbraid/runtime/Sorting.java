package jbraid.runtime;

/** The prover's view of sorting: each element of the range is one that the range had. */
public final class Sorting {
  private Sorting() {}

  /** Returns false for a range of known size, which is left to the JDK. */
  public static boolean summarize(Object array, int from, int to) {
    if (Native.isConcrete(to - from)) return false;
    int index = Native.everyIndex();
    int source = Ranges.clamp(Summaries.element(Native.anyInt(), index), from, to - 1);
    Native.rearrange(array, Native.select(Ranges.isWithin(index, from, to), source, index));
    return true;
  }
}
