package dev.forerun.core.abc.internal.population;

import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import org.jspecify.annotations.Nullable;

/** One step in an open generation's progress: a new segment, the final proposal, or a batch. */
public record JournalEntry(
    int generation,
    @Nullable Segment preliminary,
    @Nullable Long finalStart,
    @Nullable LeaseResult batch) {}
