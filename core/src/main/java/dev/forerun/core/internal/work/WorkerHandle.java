package dev.forerun.core.internal.work;

import java.util.List;

/**
 * A worker, here or on another node. Its methods send a message and return at once. A worker runs
 * its tasks one at a time, in the order sent, and answers each with one {@link WorkerEvent}.
 */
public interface WorkerHandle<T> {
  /** Unique within the pool, counted from 0, never used again once the worker is lost. */
  int id();

  String node();

  /** How many tasks to send ahead of the running one, so that it never waits for a round trip. */
  default int prefetch() {
    return 0;
  }

  void run(long taskId, T task, List<Shared> shared);

  /**
   * Runs the task in a process of its own, where the node can start one. If that process dies and
   * the node lives, the task is proven to crash. It is sent only to a worker with no other task.
   */
  default void runApart(long taskId, T task, List<Shared> shared) {
    run(taskId, task, shared);
  }

  /** Does nothing once that task has been answered. */
  void cancel(long taskId);

  /** Cancels the task only if it has not started. */
  default void withdraw(long taskId) {}
}
