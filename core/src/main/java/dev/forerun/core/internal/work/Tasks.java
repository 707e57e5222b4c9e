package dev.forerun.core.internal.work;

import dev.forerun.core.model.RunFailedException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Waits for, and cancels, the tasks that were submitted to a {@link TaskPool}. */
public final class Tasks {
  private Tasks() {}

  /**
   * Throws the task's failure as it is. An interrupt throws a {@link CancellationException} with
   * the thread's flag still set.
   */
  public static <R> R await(Future<R> task) {
    try {
      return task.get();
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : new RunFailedException("a task failed: " + failure.getCause(), failure);
    }
  }

  /** A cancelled task's thread is interrupted, which a long computation must look for. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Last first, so that a freed worker does not start a task that is about to be cancelled. */
  public static void cancelAll(List<? extends Future<?>> tasks) {
    for (int i = tasks.size() - 1; i >= 0; i--) {
      tasks.get(i).cancel(true);
    }
  }
}
