package dev.forerun.core.abc.internal;

/**
 * Tickets from {@code from} up to {@code to}, of which the first {@code struckDraws} have been
 * present at {@code strikes} crashes.
 */
record Range(long from, long to, int strikes, int struckDraws) {
  private static final int STRIKES_TO_SUSPECT = 2;

  Range(long from, long to) {
    this(from, to, 0, 0);
  }

  Range part(long partFrom, long partTo) {
    return new Range(partFrom, partTo, strikes, struckDraws);
  }

  Range struck(int times, int draws) {
    return new Range(from, to, times, Math.max(struckDraws, draws));
  }

  /** What is left. A static task's later attempts had no part in the crashes. */
  Range after(Batch batch) {
    int left = struckDraws - batch.draws();
    return left > 0
        ? new Range(batch.reached(), to, strikes, left)
        : new Range(batch.reached(), to);
  }

  /** A suspect runs one ticket at a time, and one to a node, so that a next crash is its own. */
  boolean isSuspect() {
    return strikes >= STRIKES_TO_SUSPECT;
  }
}
