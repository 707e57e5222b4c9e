package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.proposal.Segment;
import java.util.List;

/**
 * All that timing decided about a generation, and so all that a replay needs.
 *
 * @param finalStart the first ticket drawn from the final proposal
 */
public record Schedule(List<Segment> preliminary, long finalStart, long[] abandoned) {}
