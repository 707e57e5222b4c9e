package dev.forerun.core.internal.coordination;

import dev.forerun.core.internal.work.WorkerEvent;
import org.jspecify.annotations.Nullable;

/**
 * How an assignment ended, which it does exactly once.
 *
 * @param worker with {@code startedAt}, meaningless for one that was withdrawn
 * @param seconds for how long it kept its worker busy
 */
public record LeaseEnd<R>(
    long id,
    Kind kind,
    @Nullable R result,
    String cause,
    int worker,
    double startedAt,
    double seconds) {
  public enum Kind {
    FINISHED,
    /** Cancelled before it started. */
    WITHDRAWN,
    CANCELLED,
    /** Its runner threw. */
    FAILED,
    /** Its runner threw an InputException. */
    BAD_INPUT,
    /** It is proven to end the process that runs it. */
    CRASHED
  }

  static <R> LeaseEnd<R> finished(WorkerEvent.Finished<?, R> done, double startedAt) {
    return new LeaseEnd<>(
        done.taskId(),
        Kind.FINISHED,
        done.result(),
        "",
        done.worker().id(),
        startedAt,
        done.seconds());
  }
}
