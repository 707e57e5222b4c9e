package dev.forerun.core.internal.work;

import org.jspecify.annotations.Nullable;

/** One worker's means of running tasks, one at a time, on that worker's own thread. */
@FunctionalInterface
public interface TaskRunner<T, R> extends AutoCloseable {
  R run(T task, TaskContext context) throws Exception;

  /** Called from another thread, beside an interrupt, when the running task is cancelled. */
  default void abort() {}

  /**
   * Polled from another thread while a task runs. A result given here stands for the task's: the
   * worker aborts this runner, abandons its thread, and goes on with a fresh one.
   */
  default @Nullable R resultIfOverdue() {
    return null;
  }

  @Override
  default void close() {}
}
