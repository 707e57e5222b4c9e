package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.proposal.AcceptanceRule;
import dev.forerun.core.abc.internal.proposal.Particle;
import dev.forerun.core.abc.internal.proposal.Segment;
import java.util.List;

/**
 * A snapshot of a generation's tickets up to its N-th acceptance, for work off the scheduler's
 * thread.
 *
 * @param unfinished the prefix's tickets that are still out, or an even sample of them
 * @param unfinishedCount how many there are
 */
public record Prefix(
    int generation,
    AcceptanceRule target,
    List<Segment> segments,
    List<Particle> accepted,
    long[] unfinished,
    long unfinishedCount) {

  public long end() {
    return accepted.get(accepted.size() - 1).ticket() + 1;
  }
}
