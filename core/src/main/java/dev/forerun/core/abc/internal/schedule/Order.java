package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.StopReason;
import dev.forerun.core.abc.internal.population.AbcHistory;
import dev.forerun.core.abc.internal.population.JournalEntry;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.internal.work.Shared;
import java.util.List;
import java.util.function.Supplier;

/** What a {@link Scheduler} wants done, in this order. */
public sealed interface Order {
  /** An order that a generation's coordinator carries out. */
  sealed interface ForGeneration extends Order {
    int generation();
  }

  record Run(int worker, long leaseId, Lease lease, List<Shared> shared, boolean preliminary)
      implements ForGeneration {
    @Override
    public int generation() {
      return lease.generation();
    }
  }

  record Cancel(int generation, int worker, long leaseId) implements ForGeneration {}

  /** Mathematics too heavy for the scheduler's own thread. It shares no state with it. */
  record Compute(int generation, Supplier<Event.Computed> job) implements ForGeneration {}

  record Journal(JournalEntry entry) implements Order {}

  /** The history's last generation has closed. */
  record Close(AbcHistory history) implements Order {}

  record Warn(String message) implements Order {}

  record Finish(StopReason reason) implements Order {}

  record Fail(String message) implements Order {}
}
