package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.internal.population.Generation;
import dev.forerun.core.abc.internal.population.NextGeneration;
import dev.forerun.core.abc.internal.proposal.Segment;
import dev.forerun.core.abc.internal.worker.LeaseResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What can happen to a {@link Scheduler}. Any of it may come late, or twice. */
public sealed interface Event {
  record WorkerJoined(int worker, String node) implements Event {}

  /** With whatever lease it held. A crash counts against that lease's tickets. */
  record WorkerLost(int worker, boolean crashed) implements Event {}

  /** This and the next two also mean that the lease's worker is free. */
  record Finished(long leaseId, LeaseResult batch) implements Event {}

  record Cancelled(long leaseId) implements Event {}

  record Broke(long leaseId, String cause) implements Event {}

  /** Time has passed. */
  record Tick() implements Event {}

  record CancelRun() implements Event {}

  /** The outcome of an {@link Order.Compute}, which comes exactly once. */
  sealed interface Computed extends Event {}

  record Planned(NextGeneration plan) implements Computed {}

  record Weighed(Generation generation, NextGeneration next) implements Computed {}

  /** With no segment, there is nothing to look ahead to. */
  record Fitted(int generation, @Nullable Segment segment) implements Computed {}

  record Judged(int generation, List<LeaseResult> batches) implements Computed {}
}
