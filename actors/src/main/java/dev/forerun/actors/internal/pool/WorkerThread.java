package dev.forerun.actors.internal.pool;

import dev.forerun.core.internal.work.TaskRunner;
import dev.forerun.core.internal.work.Workload;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The thread on which one runner is opened, used and closed. */
final class WorkerThread<T, R> {
  /** Called on the worker's thread or the watchdog's. Each job gets exactly one answer. */
  interface Listener<R> {
    void opened();

    void cannotOpen(Throwable cause);

    /** {@code result} is null for a cancelled job. {@code spent}: the runner must be replaced. */
    void answered(long taskId, @Nullable R result, boolean spent);

    void threw(long taskId, Throwable cause);
  }

  private final Workload<T, R> workload;
  private final Listener<R> listener;
  private final Watchdog watchdog;
  private final Thread thread;
  private volatile @Nullable TaskRunner<T, R> runner;
  private volatile @Nullable PooledTask<T> job;
  private volatile boolean retired;
  private boolean opening = true;

  WorkerThread(String name, Workload<T, R> workload, Listener<R> listener, Watchdog watchdog) {
    this.workload = workload;
    this.listener = listener;
    this.watchdog = watchdog;
    thread = Background.daemon(name, this::live);
  }

  void start() {
    try {
      watchdog.add(this);
      thread.start();
    } catch (OutOfMemoryError noMoreThreads) {
      watchdog.remove(this);
      listener.cannotOpen(noMoreThreads);
    }
  }

  void run(PooledTask<T> next) {
    job = next;
    LockSupport.unpark(thread);
  }

  void cancel(long taskId) {
    PooledTask<T> current = job;
    if (current != null && current.id() == taskId) {
      current.cancel();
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
        listener.answered(current.id(), current.isCancelled() ? null : result, true);
      }
    } catch (RuntimeException | Error failure) {
      if (current.claimAnswer()) {
        listener.threw(current.id(), failure);
      }
    }
  }

  private void live() {
    try (TaskRunner<T, R> open = open()) {
      runner = open;
      listener.opened();
      serve(open);
    } catch (Throwable failure) {
      // A failure to close has nobody left to hear of it.
      if (!retired) {
        listener.cannotOpen(failure);
      }
    } finally {
      watchdog.remove(this);
    }
  }

  private TaskRunner<T, R> open() throws Exception {
    try {
      return workload.openRunner();
    } finally {
      synchronized (this) {
        opening = false;
      }
    }
  }

  private void serve(TaskRunner<T, R> open) {
    while (!retired) {
      Thread.interrupted();
      PooledTask<T> current = job;
      if (current == null) {
        LockSupport.park(this);
      } else {
        perform(current, open);
      }
    }
    job = null;
    Thread.interrupted();
  }

  private void perform(PooledTask<T> current, TaskRunner<T, R> open) {
    R result = null;
    Throwable failure = null;
    try {
      result = current.runOn(open);
    } catch (Throwable thrown) {
      failure = thrown;
    }
    job = null;
    if (!current.claimAnswer()) {
      return;
    }
    if (current.isCancelled()) {
      // An exception is how an interrupted task ends; only an Error casts doubt on its runner.
      listener.answered(current.id(), null, failure instanceof Error);
    } else if (result != null) {
      listener.answered(current.id(), result, false);
    } else {
      listener.threw(
          current.id(), failure != null ? failure : new IllegalStateException("no result"));
    }
  }
}
