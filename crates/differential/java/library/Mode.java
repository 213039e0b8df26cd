/** How the engine gets the arguments of a sequence. */
enum Mode {
  CONCRETE,
  /** Symbolic, and pinned before the calls. The library takes its symbolic way, on one path. */
  PINNED,
  /** Symbolic, and pinned only after the calls, which have forked and merged as for a user. */
  FREE,
  /** Pinned, and run by the prover, which gets summaries. */
  PROVED
}
