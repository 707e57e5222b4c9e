package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.worker.LeaseResult;

/**
 * Tickets from {@code from} up to {@code to}, of which the first {@code struckDraws} have been
 * present at {@code strikes} crashes.
 */
public record TicketRange(long from, long to, int strikes, int struckDraws) {
  private static final int STRIKES_TO_SUSPECT = 2;

  public TicketRange(long from, long to) {
    this(from, to, 0, 0);
  }

  public TicketRange part(long partFrom, long partTo) {
    return new TicketRange(partFrom, partTo, strikes, struckDraws);
  }

  public TicketRange struck(int times, int draws) {
    return new TicketRange(from, to, times, Math.max(struckDraws, draws));
  }

  /** What is left. A static task's later attempts had no part in the crashes. */
  public TicketRange after(LeaseResult batch) {
    int left = struckDraws - batch.draws();
    return left > 0
        ? new TicketRange(batch.reached(), to, strikes, left)
        : new TicketRange(batch.reached(), to);
  }

  /** A suspect runs one ticket at a time, and one to a node, so that a next crash is its own. */
  public boolean isSuspect() {
    return strikes >= STRIKES_TO_SUSPECT;
  }
}
