import java.util.List;

/**
 * What a report says of all inputs together.
 *
 * @param hasHistories whether objects may have had calls
 * @param staticCalls the methods that may have changed static state, though the call is the first
 * @param bound the most that a length, a size or the number of calls may be
 */
record Scope(boolean hasNulls, boolean hasHistories, List<String> staticCalls, int bound, List<String> assumptions) {
  boolean isFirstCall() {
    return assumptions.contains("first-call");
  }

  /** Otherwise a stub may call back, and throw anything. */
  boolean hasTameStubs() {
    return assumptions.contains("stubs");
  }

  /** Otherwise one from outside may refuse changes. */
  boolean hasTameCollections() {
    return assumptions.contains("collection-contract");
  }

  boolean isBounded() {
    return bound < Integer.MAX_VALUE;
  }
}
