/** Exceptions that the JVM raises, from code that it has compiled. */
final class Failures {
  static final int KINDS = 6;

  /** Far more than HotSpot needs. A JVM that preallocates nothing only loses the time. */
  private static final int MOST_ROUNDS = 200_000;

  private static final Object[] TEXTS = new String[1];

  private Failures() {}

  /** Fails in each way until the JVM throws its preallocated exceptions. */
  static void heat() {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      boolean isHot = true;
      // Only some JDKs preallocate the last kind.
      for (int kind = 0; kind < KINDS; kind++) isHot &= raise(kind) == raise(kind) | kind == KINDS - 1;
      if (isHot) return;
    }
  }

  static Throwable raise(int kind) {
    return raise(kind, 0, null, kind);
  }

  private static Throwable raise(int kind, int zero, int[] nothing, Object box) {
    try {
      switch (kind) {
        case 0 -> kind /= zero;
        case 1 -> kind = nothing.length;
        case 2 -> box = TEXTS[kind];
        case 3 -> box = (String) box;
        case 4 -> TEXTS[zero] = box;
        default -> kind = Math.addExact(kind, Integer.MAX_VALUE);
      }
      return null;
    } catch (RuntimeException raised) {
      return raised;
    }
  }
}
