package dev.forerun.core.internal.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs a workload's tasks, in the order submitted, on whichever workers are free. */
public interface TaskPool<T, R> {
  /**
   * A task whose worker is lost runs again. The future fails with the task's {@code
   * InputException}, or otherwise with a {@code RunFailedException}. Cancelling it cancels the
   * task.
   */
  CompletableFuture<R> submit(T task, List<Shared> shared);

  default CompletableFuture<R> submit(T task) {
    return submit(task, List.of());
  }

  /**
   * Runs all the tasks and waits, as {@link Tasks#await} does. The results are in the tasks' order.
   * The first failure in that order, or an interrupt, cancels the rest.
   */
  default List<R> runAll(List<? extends T> tasks, List<Shared> shared) {
    List<CompletableFuture<R>> futures = new ArrayList<>(tasks.size());
    try {
      tasks.forEach(task -> futures.add(submit(task, shared)));
      return futures.stream().map(Tasks::await).toList();
    } finally {
      Tasks.cancelAll(futures);
    }
  }

  /** How many workers there are now; a hint for how many tasks to keep submitted. */
  int workers();
}
