package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.worker.LeaseResult;

/**
 * Tickets from {@code from} up to {@code to}, of which the first {@code struckDraws} include one
 * that has broken its worker {@code strikes} times.
 */
public record TicketRange(long from, long to, int strikes, int struckDraws) {
  private static final int STRIKES_TO_SUSPECT = 2;

  public TicketRange(long from, long to) {
    this(from, to, 0, 0);
  }

  public TicketRange part(long partFrom, long partTo) {
    return new TicketRange(partFrom, partTo, strikes, struckDraws);
  }

  /** A proven crash needs no second. */
  public TicketRange struck(boolean proven, int draws) {
    return new TicketRange(from, to, proven ? STRIKES_TO_SUSPECT : strikes + 1, draws);
  }

  /** How many of a suspect's tickets to try next. */
  public int half() {
    return (struckDraws + 1) / 2;
  }

  /** What is left. A static task's later attempts had no part in the crashes. */
  public TicketRange after(LeaseResult batch) {
    int left = struckDraws - batch.draws();
    return left > 0
        ? new TicketRange(batch.reached(), to, strikes, left)
        : new TicketRange(batch.reached(), to);
  }

  /** A suspect runs half at a time, and in a process of its own. */
  public boolean isSuspect() {
    return strikes >= STRIKES_TO_SUSPECT;
  }
}
