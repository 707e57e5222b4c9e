package dev.forerun.core.internal.work;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Runs a workload's tasks, in the order submitted, on whichever workers are free.
 *
 * <p>A driver that waits only on these futures, or in {@link #awaitAny}, runs in virtual time too.
 * The defaults suit a pool that runs each task at once, on the caller's thread.
 */
public interface TaskPool<T, R> {
  /**
   * A task whose worker is lost runs again. The future fails with the task's {@code
   * InputException}, with a {@link SetAsideException} if it crashes the process that runs it, or
   * otherwise with a {@code RunFailedException}. Cancelling it cancels the task.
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

  /**
   * Opens a generation, such as a tempering step or a neural round, with a coordinator of its own.
   * Several may be open. A free worker goes to the earliest that has a task waiting, and tasks
   * submitted to the pool itself come before all of them.
   */
  default TaskGeneration<T, R> openGeneration() {
    return TaskGeneration.within(this, this::submit, () -> {});
  }

  /** The clock, and how the workers have spent their time, since the pool was opened. */
  default WorkerUsage usage() {
    return WorkerUsage.NONE;
  }

  /**
   * Waits until one of these is done, however it ended. An interrupt is as in {@link Tasks#await}.
   */
  default void awaitAny(Collection<? extends CompletableFuture<?>> futures) {
    Tasks.await(
        CompletableFuture.anyOf(futures.toArray(CompletableFuture<?>[]::new))
            .handle((result, failure) -> true));
  }
}
