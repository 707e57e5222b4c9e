package dev.forerun.core.abc.internal.schedule;

import dev.forerun.core.abc.internal.worker.LeaseResult;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells a model that always fails from one that sometimes does. Failures tend to come back before
 * successes, so one counts only when every lease that started before it has ended too.
 */
final class FailureWatch {
  private static final int ALWAYS_ENOUGH = 1000;
  private static final int ENOUGH_ONCE_IT_HAS_WORKED = 10_000;

  private final TreeMap<Long, Integer> uncounted = new TreeMap<>();
  private boolean hasWorked;
  private long inARow;
  private @Nullable String cause;

  FailureWatch(boolean hasWorked) {
    this.hasWorked = hasWorked;
  }

  void see(long leaseId, LeaseResult batch) {
    if (batch.failures() < batch.simulations() || !batch.candidates().isEmpty()) {
      hasWorked = true;
      uncounted.clear();
      inARow = 0;
      cause = null;
    } else if (batch.failures() > 0) {
      uncounted.put(leaseId, batch.failures());
      cause = cause == null ? batch.firstFailure() : cause;
    }
  }

  /** The message to fail the run with, if it is time to. */
  @Nullable String verdict(double now, long oldestRunningLease) {
    while (!uncounted.isEmpty() && uncounted.firstKey() < oldestRunningLease) {
      inARow += uncounted.pollFirstEntry().getValue();
    }
    int enough =
        hasWorked ? ENOUGH_ONCE_IT_HAS_WORKED : now < 3 ? ALWAYS_ENOUGH : now < 8 ? 50 : 20;
    return inARow < enough
        ? null
        : "the model failed " + inARow + " times in a row, the first time with: " + cause;
  }

  /** The first cause, if nothing but failures has come back. */
  @Nullable String causeIfNeverWorked() {
    return hasWorked ? null : cause;
  }
}
