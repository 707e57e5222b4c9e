package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.ModelUnavailableException;
import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.WorkerEvent;
import dev.forerun.core.model.InputException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The thread on which one runner is opened, used and closed. */
final class WorkerThread<T, R> {
  private final LocalWorker<T, R> worker;
  private final Worker.Crew<T, R> crew;
  private final Runnable onSpent;
  private final Thread thread;
  private volatile @Nullable TaskRunner<T, R> runner;
  private volatile @Nullable PooledTask<T> job;
  private volatile boolean retired;
  private volatile long startedAt;
  private boolean opening = true;

  WorkerThread(LocalWorker<T, R> worker, Worker.Crew<T, R> crew, Runnable onSpent) {
    this.worker = worker;
    this.crew = crew;
    this.onSpent = onSpent;
    thread = Background.daemon("forerun-worker-" + worker.id(), this::live);
  }

  void start() {
    try {
      crew.watchdog().add(this);
      thread.start();
    } catch (OutOfMemoryError noMoreThreads) {
      crew.watchdog().remove(this);
      cannotOpen(noMoreThreads);
    }
  }

  /** Cancels any job. The thread closes its runner and ends as soon as it is free to. */
  void retire() {
    retired = true;
    PooledTask<T> current = job;
    if (current != null) {
      current.cancel();
    }
    synchronized (this) {
      if (opening) {
        thread.interrupt();
      }
    }
    LockSupport.unpark(thread);
  }

  boolean ignoresCancellation() {
    PooledTask<T> current = job;
    return current != null && current.wasAborted();
  }

  void checkOverdue() {
    PooledTask<T> current = job;
    TaskRunner<T, R> open = runner;
    if (current == null || open == null || retired) {
      return;
    }
    try {
      R result = open.resultIfOverdue();
      if (result != null && current.claimAnswer()) {
        answer(current, current.isCancelled() ? null : result, true);
      }
    } catch (RuntimeException | Error failure) {
      if (current.claimAnswer()) {
        threw(current, failure);
      }
    }
  }

  private void live() {
    try (TaskRunner<T, R> open = open()) {
      runner = open;
      crew.pool().tell(new LocalPool.Opened<>(worker));
      serve(open);
    } catch (Throwable failure) {
      // A failure to close has nobody left to hear of it.
      if (!retired) {
        cannotOpen(failure);
      }
    } finally {
      crew.watchdog().remove(this);
    }
  }

  private TaskRunner<T, R> open() throws Exception {
    try {
      return crew.workload().openRunner();
    } finally {
      synchronized (this) {
        opening = false;
      }
    }
  }

  private void serve(TaskRunner<T, R> open) {
    while (!retired) {
      Thread.interrupted();
      PooledTask<T> current = worker.take();
      if (current == null) {
        LockSupport.park(this);
      } else {
        perform(current, open);
      }
    }
    Thread.interrupted();
  }

  private void perform(PooledTask<T> current, TaskRunner<T, R> open) {
    R result = null;
    Throwable failure = null;
    startedAt = System.nanoTime();
    job = current;
    if (retired) {
      current.cancel();
    }
    try {
      result = current.runOn(open);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    job = null;
    if (!current.claimAnswer()) {
      retired = true;
    } else if (current.isCancelled()) {
      // An exception is how an interrupted task ends; only an Error casts doubt on its runner.
      answer(current, null, failure instanceof Error);
    } else if (result != null) {
      answer(current, result, false);
    } else {
      threw(current, failure != null ? failure : new IllegalStateException("no result"));
    }
  }

  /** {@code result} is null for a cancelled job. {@code spent}: the runner must be replaced. */
  private void answer(PooledTask<T> task, @Nullable R result, boolean spent) {
    double seconds = (System.nanoTime() - startedAt) * 1e-9;
    worker.answer(
        result == null
            ? new WorkerEvent.Cancelled<>(worker, task.id())
            : new WorkerEvent.Finished<>(worker, task.id(), result, seconds));
    if (spent) {
      replaceRunner();
    }
  }

  private void threw(PooledTask<T> task, Throwable cause) {
    if (cause instanceof ModelUnavailableException) {
      cannotOpen(cause);
    } else {
      worker.answer(
          new WorkerEvent.Failed<>(
              worker, task.id(), Causes.describe(cause), cause instanceof InputException));
      replaceRunner();
    }
  }

  private void replaceRunner() {
    retired = true;
    onSpent.run();
  }

  private void cannotOpen(Throwable cause) {
    retired = true;
    crew.pool().tell(new LocalPool.CannotOpen<>(worker.id(), cause));
  }
}
