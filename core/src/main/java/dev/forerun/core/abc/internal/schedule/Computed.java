package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.NextGeneration;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of mathematics that is too heavy for the scheduler's own thread. */
sealed interface Computed {
  record Planned(NextGeneration plan) implements Computed {}

  record Weighed(Generation generation, NextGeneration next) implements Computed {}

  /** With no segment, there is nothing to look ahead to. */
  record Fitted(int generation, @Nullable Segment segment) implements Computed {}

  record Judged(int generation, List<LeaseResult> batches) implements Computed {}
}
