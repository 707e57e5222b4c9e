package dev.forerun.core.abc.internal;

import dev.forerun.core.abc.Scheduling;
import dev.forerun.core.model.RandomStream;

/**
 * How tickets are numbered. Under static scheduling, task k's attempts are numbered from k * 2^32,
 * and an acceptance jumps to the next task's; so one book and one runner serve every scheduling.
 */
public final class Tickets {
  public static final long TASK = 1L << 32;

  private static final int MOST_REFERENCE_TICKETS = 8192;
  private static final int FEWEST_REFERENCE_TICKETS = 64;
  private static final int REFERENCE_VALUES = 4_000_000;

  private Tickets() {}

  public static RandomStream stream(long seed, int generation, long ticket) {
    return RandomStream.of(seed, generation, ticket);
  }

  public static long nextTask(long ticket) {
    return (ticket / TASK + 1) * TASK;
  }

  /**
   * Whether a ticket is in the sample for an adaptive distance, once {@code issued} are out. The
   * rule looks at numbers alone, so the sample is unbiased, and thins as it goes, so it is bounded.
   */
  public static boolean isReference(AbcStudy abc, long ticket, long issued) {
    long size =
        Math.max(
            FEWEST_REFERENCE_TICKETS,
            Math.min(MOST_REFERENCE_TICKETS, REFERENCE_VALUES / abc.problem().comparison().size()));
    if (abc.scheduling() == Scheduling.STATIC) {
      return (ticket / TASK + 1) * (ticket % TASK + 1) <= size / 4;
    }
    return ticket % Math.max(1, 2 * Long.highestOneBit(issued / size)) == 0;
  }
}
