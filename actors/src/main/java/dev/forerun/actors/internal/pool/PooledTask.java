package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.Shared;
import dev.forerun.core.internal.work.TaskContext;
import dev.forerun.core.internal.work.TaskRunner;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One task on one worker. Interrupt and abort happen under this job's lock, which the worker's
 * thread needs in order to leave the task, so neither can reach the task that follows.
 */
final class PooledTask<T> implements TaskContext {
  private final long id;
  private final T task;
  private final List<Shared> shared;
  private final DerivedValues derived;
  private final AtomicBoolean answered = new AtomicBoolean();
  private final AtomicBoolean stopping = new AtomicBoolean();
  private volatile boolean cancelled;
  private volatile boolean aborted;
  private @Nullable Running running;

  private record Running(Thread thread, TaskRunner<?, ?> runner) {}

  PooledTask(long id, T task, List<Shared> shared, DerivedValues derived) {
    this.id = id;
    this.task = task;
    this.shared = shared;
    this.derived = derived;
  }

  long id() {
    return id;
  }

  /** Returns null if the job was cancelled before it began. */
  <R> @Nullable R runOn(TaskRunner<T, R> runner) throws Exception {
    synchronized (this) {
      if (cancelled) {
        return null;
      }
      running = new Running(Thread.currentThread(), runner);
    }
    try {
      return runner.run(task, this);
    } finally {
      synchronized (this) {
        running = null;
      }
      Thread.interrupted();
    }
  }

  /** True for the first caller only: the task's own thread, or the watchdog. */
  boolean claimAnswer() {
    return answered.compareAndSet(false, true);
  }

  void cancel() {
    cancelled = true;
    if (stopping.compareAndSet(false, true)) {
      Background.run(this::abort);
    }
  }

  boolean wasAborted() {
    return aborted;
  }

  private synchronized void abort() {
    if (running != null) {
      try {
        running.thread().interrupt();
        running.runner().abort();
      } catch (RuntimeException ignored) {
        // The flag and the interrupt still stand, and the task's outcome is thrown away.
      }
    }
    aborted = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public <V> V shared(String key, Class<V> type) {
    for (Shared candidate : shared) {
      if (candidate.key().equals(key)) {
        return type.cast(candidate.value());
      }
    }
    throw new IllegalStateException("the task was not sent with the shared value '" + key + "'");
  }

  @Override
  public <V, D> D derived(String key, Class<V> type, Class<D> derivedType, Function<V, D> derive) {
    return derived.get(key, shared(key, type), derivedType, derive);
  }
}
