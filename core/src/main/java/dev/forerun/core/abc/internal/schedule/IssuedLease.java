package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.internal.population.TicketRange;
import dev.forerun.core.abc.internal.worker.InferenceTask;
import dev.forerun.core.abc.internal.worker.Lease;
import dev.forerun.core.internal.coordination.Assignment;

/** A lease that has gone to its generation's coordinator, and has not ended. */
record IssuedLease(Assignment<InferenceTask> assignment, TicketRange range, boolean preliminary) {
  long id() {
    return assignment.id();
  }

  Lease lease() {
    return (Lease) assignment.task();
  }
}
